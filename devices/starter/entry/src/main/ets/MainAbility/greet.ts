import featureAbility from '@ohos.ability.featureAbility';
import promptAction from '@ohos.promptAction';
import { askForGreeting, otherDevice } from '../common/Greeter';

export async function greet(name: string): Promise<void> {
  await featureAbility.getContext().requestPermissionsFromUser(['ohos.permission.DISTRIBUTED_DATASYNC'], 1);
  const message = await otherDevice()
    .then((device) => askForGreeting(device.networkId, name))
    .catch((error: Error) => error.message);
  promptAction.showToast({ message });
}
