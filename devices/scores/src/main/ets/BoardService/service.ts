import { addPointsCallback, followCallback } from '../generated/i_score_board';
import IScoreListener from '../generated/i_score_listener';
import ScoreBoardStub from '../generated/score_board_stub';

class ScoreBoard extends ScoreBoardStub {
  private totals = new Map<string, number>();
  private listeners: IScoreListener[] = [];

  addPoints(player: string, points: number, callback: addPointsCallback) {
    const total = (this.totals.get(player) ?? 0) + points;
    this.totals.set(player, total);
    callback(0, total, this.totals);
    if (total < Math.max(...this.totals.values())) return;
    for (const listener of this.listeners) listener.onLeader(player, () => {});
  }

  follow(listener: IScoreListener, callback: followCallback) {
    this.listeners.push(listener);
    callback(0);
  }
}

export default {
  onConnect: () => new ScoreBoard('scores.IScoreBoard'),
};
