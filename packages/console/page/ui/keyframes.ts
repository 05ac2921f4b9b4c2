// Plays a node's keyframes from where the app's thread says that they are.
import type { EffectKind } from './effects.js';
import { optionsOf } from './motion.js';

export const KEYFRAMES: EffectKind = {
  isFor: ({ keyframes }) => keyframes !== undefined,
  start(element) {
    let playing: { serial: number; animation: Animation } | undefined;
    return {
      update({ keyframes }) {
        if (!keyframes || keyframes.serial === playing?.serial) return;
        const { serial, frames, timing, time, since, rate } = keyframes;
        const { easing, ...options } = optionsOf(timing);
        playing?.animation.cancel();
        // It holds its end until the thread takes it away, so that nothing jumps in between.
        const steps = frames.map(({ offset, style }) => ({ ...style, offset, easing }));
        const animation = element.animate(steps, { ...options, fill: 'forwards' });
        animation.currentTime = time + rate * (Date.now() - since);
        animation.playbackRate = rate;
        playing = { serial, animation };
      },
      dispose: () => playing?.animation.cancel(),
    };
  },
};
