// Plays the way to a node's style, and its leaving.
import { ROOT_NODE, type UiMotion, type UiTiming } from '../../../protocol/index.js';
import type { EffectKind } from './effects.js';

export const optionsOf = ({
  curve,
  iterations,
  direction,
  ...times
}: UiTiming): KeyframeAnimationOptions => ({
  ...times,
  easing: `linear(${curve.join()})`,
  iterations: iterations < 0 ? Infinity : iterations,
  direction: /^(alternate|reverse|alternate-reverse)$/.test(direction)
    ? (direction as PlaybackDirection)
    : 'normal',
  fill: 'backwards',
});

export const MOTION: EffectKind = {
  isFor: ({ motions }) => motions !== undefined,
  start(element) {
    const running = new Map<string, { animation: Animation; to: string | undefined }>();
    let played = 0;

    function play({ from, to, timing }: UiMotion): void {
      for (const property of Object.keys({ ...from, ...to })) {
        const earlier = running.get(property)?.animation;
        // One that is cut short goes on from where it is.
        const isCut = earlier?.playState === 'running' && timing.iterations === 1;
        const start = isCut ? String(Reflect.get(getComputedStyle(element), property)) : from[property];
        earlier?.cancel();
        const ends = [start, to[property]].map((value) => ({ [property]: value ?? 'initial' }));
        running.set(property, { animation: element.animate(ends, optionsOf(timing)), to: to[property] });
      }
    }

    return {
      update({ motions = [], style }) {
        for (const motion of motions)
          if (motion.serial > played && (motion.endsAt ?? Infinity) > Date.now()) play(motion);
        played = Math.max(played, ...motions.map(({ serial }) => serial));
        for (const [property, { animation, to }] of running) if (style[property] !== to) animation.cancel();
      },
      dispose() {
        for (const { animation } of running.values()) animation.cancel();
      },
    };
  },
};

/** A copy that takes no room and no events stands in for the element that has gone. */
export const EXIT: EffectKind = {
  isFor: ({ exit }) => exit !== undefined,
  start(element, state) {
    let [id, exit] = [ROOT_NODE, state.nodes.get(ROOT_NODE)?.exit];
    return {
      update: (node) => void ({ id, exit } = node),
      dispose() {
        const [cause] = state.nodes.get(ROOT_NODE)?.motions ?? [];
        const timing = exit?.timing ?? ((cause?.endsAt ?? 0) > Date.now() ? cause?.timing : undefined);
        if (!exit || !timing || state.nodes.has(id) || !element.isConnected) return;
        const copy = element.cloneNode(true) as HTMLElement;
        const { offsetLeft: left, offsetTop: top, offsetWidth: width, offsetHeight: height } = element;
        for (const [property, length] of Object.entries({ left, top, width, height, margin: 0 }))
          copy.style.setProperty(property, `${length}px`);
        Object.assign(copy.style, { position: 'absolute', gridArea: 'auto' });
        for (const each of [copy, ...copy.querySelectorAll('[data-node]')]) each.removeAttribute('data-node');
        copy.inert = true;
        element.parentElement?.append(copy);
        copy.animate([exit.to], optionsOf({ ...timing, iterations: 1 })).onfinish = () => copy.remove();
      },
    };
  },
};
