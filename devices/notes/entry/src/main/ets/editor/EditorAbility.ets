import { abilityAccessCtrl, AbilityConstant, distributedMissionManager, UIAbility, Want } from '@kit.AbilityKit';
import { window } from '@kit.ArkUI';
import { distributedDeviceManager } from '@kit.DistributedServiceKit';
import { countWordsOn } from '../wordcount/WordCountClient';

export default class EditorAbility extends UIAbility {
  onCreate(want: Want, launchParam: AbilityConstant.LaunchParam): void {
    this.open(want, launchParam);
  }

  onNewWant(want: Want, launchParam: AbilityConstant.LaunchParam): void {
    this.open(want, launchParam);
  }

  onWindowStageCreate(windowStage: window.WindowStage): void {
    windowStage.loadContent('pages/Index');
  }

  onContinue(parameters: Record<string, string | number>): AbilityConstant.OnContinueResult {
    parameters.text = AppStorage.get<string>('text') ?? '';
    parameters.words = AppStorage.get<number>('words') ?? 0;
    return AbilityConstant.OnContinueResult.AGREE;
  }

  private open(want: Want, launchParam: AbilityConstant.LaunchParam): void {
    const parameters = want.parameters ?? {};
    AppStorage.setOrCreate('text', parameters.text ?? '');
    AppStorage.setOrCreate('words', parameters.words ?? 0);
    if (launchParam.launchReason === AbilityConstant.LaunchReason.CONTINUATION) {
      this.context.restoreWindowStage(new LocalStorage());
      console.info(`continuing with "${parameters.text}" (${parameters.words} words)`);
    } else if (parameters.moveTo) {
      this.moveTo(String(parameters.moveTo)).catch((error: Error) => console.error(`not moved: ${error.message}`));
    }
  }

  private async moveTo(deviceName: string): Promise<void> {
    const bundleName = this.context.abilityInfo.bundleName;
    await abilityAccessCtrl.createAtManager().requestPermissionsFromUser(this.context, ['ohos.permission.DISTRIBUTED_DATASYNC']);
    const devices = distributedDeviceManager.createDeviceManager(bundleName);
    const srcDeviceId = devices.getLocalDeviceNetworkId();
    const dstDeviceId = devices.getAvailableDeviceListSync().find((device) => device.deviceName === deviceName)?.networkId;
    distributedDeviceManager.releaseDeviceManager(devices);
    if (!dstDeviceId) throw new Error(`${deviceName} is not online`);

    const words = await countWordsOn(this.context, dstDeviceId, AppStorage.get<string>('text') ?? '');
    console.info(`${deviceName} counts ${words} words`);
    AppStorage.set('words', words);
    await distributedMissionManager.continueMission({ srcDeviceId, dstDeviceId, bundleName, wantParam: {} });
  }
}
