import { optionsIn, windowAround, type BehaviourKind, type Draft } from '../../arkui/index.js';
import { styleOf } from './style-of.js';
import { changesBetween, move } from './motions.js';
import { callAtEnd, timingOf } from './timing.js';

/** An `animation` covers the attributes that are written between it and the one before. */
function* spansOf({ attributes }: Draft): Generator<{ options: unknown; covered: Draft['attributes'] }> {
  let start = 0;
  for (const [index, [name, [options]]] of attributes.entries()) {
    if (name !== 'animation') continue;
    if (options) yield { options, covered: attributes.slice(start, index) };
    start = index + 1;
  }
}

export const animation: BehaviourKind = (widget) => {
  let before: Record<string, string> | undefined;
  return {
    update() {
      const [from, to] = [before, (before = widget.look.style)];
      const changed = from ? changesBetween(from, to) : [];
      if (!from || changed.length === 0) return;
      for (const { options, covered } of spansOf(widget.draft)) {
        const [own, timing] = [styleOf(widget, covered), timingOf(options)];
        if (
          move(
            widget,
            from,
            to,
            timing,
            changed.filter((property) => property in own),
          )
        )
          callAtEnd(windowAround(widget), timing, optionsIn(options).onFinish);
      }
    },
  };
};
