import featureAbility from '@ohos.ability.featureAbility';
import { Caster } from './Caster';

const caster = new Caster();

async function castRequestedTitle() {
  const { parameters } = await featureAbility.getWant();
  await caster.cast(String(parameters.title ?? 'Sintel'), Number(parameters.louder ?? 5));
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
