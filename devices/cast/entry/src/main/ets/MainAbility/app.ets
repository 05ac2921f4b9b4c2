import featureAbility from '@ohos.ability.featureAbility';
import { caster } from './Caster';

/** A Want with a title casts it at once. */
async function castRequestedTitle() {
  const { parameters } = await featureAbility.getWant();
  if (parameters.title) await caster.cast(String(parameters.title), Number(parameters.louder ?? 5));
}

export default {
  onCreate() {
    castRequestedTitle();
  },
  onNewWant() {
    castRequestedTitle();
  },
  onDestroy() {
    caster.release();
  },
};
