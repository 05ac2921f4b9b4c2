import featureAbility from '@ohos.ability.featureAbility';
import { describe, expect, it } from '@ohos/hypium';
import { Driver, ON } from '@ohos.UiTest';
import { BUNDLE } from '../../../main/ets/common/Constants';

const PATIENCE_MS = 10000;

export default function testsuite() {
  describe('Cast', () => {
    it('plays a film on the tv and changes its volume', 0, async () => {
      const driver = Driver.create();
      const find = (query) => driver.waitForComponent(query, PATIENCE_MS);
      await featureAbility.startAbility({
        want: { bundleName: BUNDLE, abilityName: `${BUNDLE}.MainAbility` },
      });

      await (await find(ON.text('Sintel'))).click();
      // Only the Service on the tv knows the volume.
      const volume = await find(ON.text('Volume 25'));
      await (await find(ON.id('louder'))).click();
      await find(ON.text('Volume 30'));
      expect(await volume.getText()).assertEqual('Volume 30');
    });
  });
}
