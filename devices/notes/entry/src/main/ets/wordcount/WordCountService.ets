import { ServiceExtensionAbility } from '@kit.AbilityKit';
import { rpc } from '@kit.IPCKit';
import { COUNT_WORDS } from './WordCountClient';

class WordCountStub extends rpc.RemoteObject {
  onRemoteMessageRequest(code: number, data: rpc.MessageSequence, reply: rpc.MessageSequence): boolean {
    if (code !== COUNT_WORDS) return false;
    reply.writeInt(data.readString().split(/\s+/).filter((word) => word !== '').length);
    return true;
  }
}

export default class WordCountService extends ServiceExtensionAbility {
  onConnect(): rpc.RemoteObject {
    return new WordCountStub('org.softbus.notes.WordCount');
  }
}
