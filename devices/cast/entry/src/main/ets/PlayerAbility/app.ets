import featureAbility from '@ohos.ability.featureAbility';

async function play() {
  const { parameters } = await featureAbility.getWant();
  AppStorage.setOrCreate('title', parameters.title);
  AppStorage.setOrCreate('from', parameters.from);
  console.info(`playing "${parameters.title}" from ${parameters.from}`);
}

export default {
  onCreate() {
    play();
  },
  onNewWant() {
    play();
  },
};
