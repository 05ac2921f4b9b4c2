import featureAbility from '@ohos.ability.featureAbility';
import deviceManager from '@ohos.distributedHardware.deviceManager';
import promptAction from '@ohos.promptAction';
import rpc from '@ohos.rpc';
import { BUNDLE, CHANGE_VOLUME } from '../common/Constants';
import { openDeviceManager } from '../common/Devices';

const DATASYNC = 'ohos.permission.DISTRIBUTED_DATASYNC';
const PERMISSION_DENIED = 8;

class Caster {
  private manager?: deviceManager.DeviceManager;
  private tv?: deviceManager.DeviceInfo;

  async cast(title: string, louder: number) {
    const manager = this.manager ?? (await this.watchDevices());
    const tv = manager
      .getTrustedDeviceListSync()
      .find((device) => device.deviceType === deviceManager.DeviceType.TV);
    if (!tv) {
      promptAction.showToast({ message: 'No TV nearby' });
      return;
    }
    const want = {
      deviceId: tv.networkId,
      bundleName: BUNDLE,
      abilityName: `${BUNDLE}.PlayerAbility`,
      parameters: { title, from: manager.getLocalDeviceInfoSync().deviceName },
    };
    try {
      await featureAbility.startAbility({ want });
    } catch (error) {
      console.warn(`casting failed with code ${error.code}`);
      if (error.code !== PERMISSION_DENIED || !(await this.askForPermission())) return;
      await featureAbility.startAbility({ want });
    }
    this.tv = tv;
    AppStorage.setOrCreate('playing', title);
    this.changeVolume(louder);
  }

  release() {
    this.manager?.release();
  }

  private async watchDevices() {
    this.manager = await openDeviceManager();
    this.manager.on('deviceStateChange', ({ action, device }) => {
      if (action === deviceManager.DeviceStateChangeAction.OFFLINE)
        console.info(`${device.deviceName} went offline`);
    });
    return this.manager;
  }

  private async askForPermission() {
    const result = await featureAbility.getContext().requestPermissionsFromUser([DATASYNC], 1);
    return result.authResults[0] === 0;
  }

  changeVolume(change: number) {
    const { tv } = this;
    if (!tv) return;
    featureAbility.connectAbility(
      { deviceId: tv.networkId, bundleName: BUNDLE, abilityName: `${BUNDLE}.VolumeService` },
      {
        onConnect: async (element, remote) => {
          const data = rpc.MessageParcel.create();
          const reply = rpc.MessageParcel.create();
          try {
            data.writeInt(change);
            await remote.sendRequest(CHANGE_VOLUME, data, reply, new rpc.MessageOption());
            const volume = reply.readInt();
            AppStorage.setOrCreate('volume', volume);
            promptAction.showToast({ message: `Volume on ${tv.deviceName}: ${volume}` });
          } finally {
            data.reclaim();
            reply.reclaim();
          }
        },
        onDisconnect: () => console.info(`lost the volume service on ${tv.deviceName}`),
        onFailed: (code) => console.error(`connecting failed with code ${code}`),
      },
    );
  }
}

export const caster = new Caster();
