import rpc from '@ohos.rpc';
import { CHANGE_VOLUME } from '../common/Constants';
import { openDeviceManager } from '../common/Devices';

const devices = openDeviceManager();
let volume = 20;

class VolumeStub extends rpc.RemoteObject {
  async onRemoteMessageRequest(code: number, data: rpc.MessageSequence, reply: rpc.MessageSequence) {
    if (code !== CHANGE_VOLUME) return false;
    const callerId = rpc.IPCSkeleton.getCallingDeviceID();
    const caller = (await devices).getTrustedDeviceListSync().find((device) => device.networkId === callerId);
    const before = volume;
    volume = Math.min(100, Math.max(0, volume + data.readInt()));
    console.info(`${caller?.deviceName ?? 'a local app'} turns the volume from ${before} to ${volume}`);
    reply.writeInt(volume);
    return true;
  }
}

export default {
  onConnect() {
    return new VolumeStub('org.softbus.cast.Volume');
  },
};
