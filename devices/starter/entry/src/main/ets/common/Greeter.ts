import featureAbility from '@ohos.ability.featureAbility';
import deviceManager from '@ohos.distributedHardware.deviceManager';
import rpc from '@ohos.rpc';

export const BUNDLE = 'org.example.starter';
/** Takes a name as a string, and replies with a string. */
export const GREET = 1;

export function openDeviceManager(): Promise<deviceManager.DeviceManager> {
  return new Promise((resolve, reject) => {
    deviceManager.createDeviceManager(BUNDLE, (error, manager) => (error ? reject(error) : resolve(manager)));
  });
}

export async function otherDevice(): Promise<deviceManager.DeviceInfo> {
  const manager = await openDeviceManager();
  const [device] = manager.getTrustedDeviceListSync();
  manager.release();
  if (!device) throw new Error('No other device is online.');
  return device;
}

/** Connects to the GreeterService on a device, and makes one call. */
export async function askForGreeting(deviceId: string, name: string): Promise<string> {
  let connection = -1;
  const service = await new Promise<rpc.IRemoteObject>((resolve, reject) => {
    connection = featureAbility.connectAbility(
      { deviceId, bundleName: BUNDLE, abilityName: `${BUNDLE}.GreeterService` },
      {
        onConnect: (_element, remote) => resolve(remote),
        onDisconnect: () => reject(new Error('The service went away.')),
        onFailed: () => reject(new Error('The connect was refused. "softbus logs" says why.')),
      },
    );
  });

  const data = rpc.MessageSequence.create();
  const reply = rpc.MessageSequence.create();
  try {
    data.writeString(name);
    await service.sendMessageRequest(GREET, data, reply, new rpc.MessageOption());
    return reply.readString();
  } finally {
    data.reclaim();
    reply.reclaim();
    await featureAbility.disconnectAbility(connection);
  }
}
