import featureAbility from '@ohos.ability.featureAbility';
import distributedDeviceManager from '@ohos.distributedDeviceManager';
import promptAction from '@ohos.promptAction';
import ScoreBoardProxy from '../generated/score_board_proxy';
import ScoreListenerStub from '../generated/score_listener_stub';

const BUNDLE = 'org.softbus.scores';

class Announcer extends ScoreListenerStub {
  onLeader(player: string) {
    promptAction.showToast({ message: `${player} leads` });
  }
}

async function play(board: ScoreBoardProxy) {
  await board.follow(new Announcer('scores.IScoreListener'));
  await board.addPoints('Ada', 3);
  const { returnValue, totals } = await board.addPoints('Lin', 5);
  console.info(`Lin has ${returnValue}, and Ada has ${totals.get('Ada')}`);
}

export default {
  async onCreate() {
    await featureAbility.getContext().requestPermissionsFromUser(['ohos.permission.DISTRIBUTED_DATASYNC'], 1);
    const [other] = distributedDeviceManager.createDeviceManager(BUNDLE).getAvailableDeviceListSync();
    featureAbility.connectAbility(
      { deviceId: other?.networkId ?? '', bundleName: BUNDLE, abilityName: `${BUNDLE}.BoardService` },
      {
        onConnect: (_element, remote) => play(new ScoreBoardProxy(remote)),
        onDisconnect: () => console.info('the board went away'),
        onFailed: () => console.error('the board cannot be reached'),
      },
    );
  },
};
