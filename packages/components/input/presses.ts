// The gestures of fingers that stay where they are.
import { TOUCH } from '../../protocol/index.js';
import { placeOf } from './events.js';
import { Recogniser, type Finger } from './recogniser.js';

export class Tap extends Recogniser {
  readonly type: 'Tap' | 'Click' = 'Tap';
  #count = 0;
  #hadItsFingers = false;
  #last: Finger | undefined;

  details(): object {
    const place = this.#last && placeOf(this.spot, this.#last);
    return { ...place, tapLocation: place };
  }

  protected landed(): void {
    this.#hadItsFingers = this.hasItsFingers;
  }

  protected moved(): void {
    if (this.hasStrayed(this.option('distanceThreshold', TOUCH.slop, 1))) this.fail();
  }

  protected lifted(finger: Finger): void {
    this.#last = finger;
    if (!this.#hadItsFingers) return this.fail();
    if (this.fingers.length > 1) return;
    if (++this.#count < this.option('count', 1, 1)) this.awaitTouch();
    else this.claim(() => this.tell('onAction'));
  }
}

export class Click extends Tap {
  override readonly type = 'Click';
}

export class LongPress extends Recogniser {
  readonly type = 'LongPress';
  #isRepeat = false;

  get duration(): number {
    return this.option('duration', TOUCH.longPressMs, 1);
  }

  details(): object {
    return { repeat: this.#isRepeat };
  }

  override due(): void {
    const act = (): void => {
      this.isUnderWay = true;
      if (this.gesture.options.repeat) this.dueAt = this.referee.now + this.duration;
      this.tell('onAction');
    };
    this.#isRepeat = this.isUnderWay;
    if (this.isUnderWay) act();
    else if (this.hasItsFingers) this.claim(act);
    else this.fail();
  }

  protected landed(): void {
    if (!this.isUnderWay && this.hasItsFingers) this.dueAt = this.referee.now + this.duration;
  }

  protected moved(): void {
    if (this.hasStrayed()) this.fail();
  }

  protected lifted(): void {
    if (!this.isUnderWay) this.fail();
    else if (this.fingers.length <= this.fingersWanted) this.finish();
  }
}
