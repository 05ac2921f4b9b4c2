import { callHandler, currentWindow, optionsIn } from '../../arkui/index.js';
import { whileAnimating } from './motions.js';
import { callAtEnd, ENDLESS, lengthInTime, timingOf } from './timing.js';

export function animateTo(options: unknown, change: () => void): void {
  const [uiWindow, timing] = [currentWindow(), timingOf(options)];
  // During a build nothing can be drawn, so the change only takes effect.
  uiWindow.flush();
  const before = new Map(uiWindow.nodes.map(({ id, style }) => [id, style]));
  change();
  whileAnimating({ timing, before }, () => uiWindow.flush());
  callAtEnd(uiWindow, timing, optionsIn(options).onFinish);
}

export interface Keyframe {
  duration: number;
  curve?: unknown;
  event: () => void;
}

/** Each keyframe's change is made when the one before has ended, for as long as its page lasts. */
export function keyframeAnimateTo(options: unknown, keyframes: Keyframe[]): void {
  const { delay, iterations } = timingOf(options);
  const total = iterations === ENDLESS ? Infinity : iterations * keyframes.length;
  const isInstant = keyframes.every((keyframe) => lengthInTime(timingOf(keyframe)) === 0);
  const { pages } = currentWindow();
  const page = pages.at(-1);
  const play = (step: number): void => {
    if (page && !pages.includes(page)) return;
    const keyframe = keyframes[step % keyframes.length];
    if (!keyframe || step >= (isInstant ? keyframes.length : total)) callHandler(optionsIn(options).onFinish);
    else
      animateTo(
        { ...keyframe, delay: step === 0 ? delay : 0, onFinish: () => play(step + 1) },
        keyframe.event,
      );
  };
  play(0);
}
