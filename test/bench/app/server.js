import rpc from '@ohos.rpc';
import { ADD } from '../rpc-client.js';

class Server extends rpc.RemoteObject {
  onRemoteMessageRequest(code, data, reply) {
    if (code === ADD) {
      reply.writeInt(data.readInt() + data.readInt());
    } else {
      const length = data.readInt();
      reply.writeRawDataBuffer(data.readRawDataBuffer(length), length);
    }
    return true;
  }
}

export default {
  onStart: () => console.info(`started at ${Date.now()}`),
  onConnect: () => new Server('server'),
};
