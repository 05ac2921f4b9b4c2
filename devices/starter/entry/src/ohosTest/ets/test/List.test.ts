import { describe, expect, it } from '@ohos/hypium';
import { askForGreeting, otherDevice } from '../../../main/ets/common/Greeter';

export default function testsuite() {
  describe('Greeter', () => {
    it('answers from another device', 0, async () => {
      const device = await otherDevice();
      expect(await askForGreeting(device.networkId, 'Ada')).assertEqual(
        `Hello Ada, from ${device.deviceName}`,
      );
    });
  });
}
