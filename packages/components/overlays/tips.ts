import { optionsIn, textOf, type BehaviourKind } from '../../arkui/index.js';
import { Timer } from '../common/timer.js';
import { Attached } from './attached.js';
import { showPopup } from './popup.js';

const [APPEARS_MS, DISAPPEARS_MS, LONGEST_MS] = [700, 300, 4000];

/** A popup that shows while the mouse rests on its component. */
export const tips: BehaviourKind = (widget) => {
  const given = (): unknown[] => widget.draft.argumentsOf('bindTips') ?? [];
  const popup = new Attached(widget, showPopup, {
    options() {
      const [message, options] = given();
      const { getString } = optionsIn(message);
      const text: unknown = typeof getString === 'function' ? Reflect.apply(getString, message, []) : message;
      return { ...optionsIn(options), message: textOf(text), mask: false, radius: 8 };
    },
    content: () => undefined,
  });
  const timer = new Timer(widget);
  return {
    update: () => popup.update(),
    hover(isOver) {
      const wished = optionsIn(given()[1])[isOver ? 'appearingTime' : 'disappearingTime'];
      const delay = typeof wished === 'number' && wished >= 0 ? wished : isOver ? APPEARS_MS : DISAPPEARS_MS;
      timer.set(Math.min(delay, LONGEST_MS), () => (isOver ? popup.open() : popup.close()));
    },
    dispose() {
      timer.clear();
      popup.dispose();
    },
  };
};
