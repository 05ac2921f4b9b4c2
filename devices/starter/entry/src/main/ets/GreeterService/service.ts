import rpc from '@ohos.rpc';
import { GREET, openDeviceManager } from '../common/Greeter';

const devices = openDeviceManager();

class GreeterStub extends rpc.RemoteObject {
  async onRemoteMessageRequest(code: number, data: rpc.MessageSequence, reply: rpc.MessageSequence) {
    if (code !== GREET) return false;
    const name = data.readString();
    const { deviceName } = (await devices).getLocalDeviceInfoSync();
    reply.writeString(`Hello ${name}, from ${deviceName}`);
    return true;
  }
}

export default {
  onConnect() {
    return new GreeterStub('org.example.starter.Greeter');
  },
};
