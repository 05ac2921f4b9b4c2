import { common } from '@kit.AbilityKit';
import { rpc } from '@kit.IPCKit';

/** Takes a string, and replies with an int. */
export const COUNT_WORDS = 1;

export async function countWordsOn(context: common.UIAbilityContext, deviceId: string, text: string): Promise<number> {
  let connection = -1;
  const service = await new Promise<rpc.IRemoteObject>((resolve, reject) => {
    connection = context.connectServiceExtensionAbility(
      { deviceId, bundleName: context.abilityInfo.bundleName, abilityName: 'WordCountService' },
      {
        onConnect: (_element, remote) => resolve(remote),
        onDisconnect: () => reject(new Error('the service went away')),
        onFailed: (code) => reject(new Error(`connecting failed with code ${code}`)),
      },
    );
  });
  const data = rpc.MessageSequence.create();
  const reply = rpc.MessageSequence.create();
  try {
    data.writeString(text);
    await service.sendMessageRequest(COUNT_WORDS, data, reply, new rpc.MessageOption());
    return reply.readInt();
  } finally {
    data.reclaim();
    reply.reclaim();
    await context.disconnectServiceExtensionAbility(connection);
  }
}
