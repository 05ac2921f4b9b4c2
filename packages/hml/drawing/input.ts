// Joins a component's input to the handlers of its element.
import {
  callHandler,
  currentPlace,
  numberOf,
  optionsIn,
  type BehaviourKind,
  type Chain,
} from '../../arkui/index.js';
import { nameIn } from '../../components/index.js';
import type { Element } from '../tree/element.js';
import { fire, propagate } from '../tree/events.js';
import { addGestures, GESTURE_EVENTS } from './gestures.js';

const TOUCHES: Partial<Record<string, string>> = {
  Down: 'touchstart',
  Move: 'touchmove',
  Up: 'touchend',
  Cancel: 'touchcancel',
};
const TOUCH_TYPES = Object.values(TOUCHES).map(String);
const USUAL_SWIPE = 100;

export const COMMON_EVENTS = [
  'click',
  'longpress',
  'swipe',
  'focus',
  'blur',
  'attached',
  'detached',
  ...TOUCH_TYPES,
  ...GESTURE_EVENTS,
];

function pointOf(given: unknown, scale: number): object {
  const { id = 0, x, y, windowX, windowY, screenX, screenY } = optionsIn(given);
  const [localX, localY, globalX, globalY] = [x, y, windowX ?? screenX, windowY ?? screenY].map(
    (vp) => (numberOf(vp) ?? 0) / scale,
  );
  return { identifier: id, localX, localY, globalX, globalY, size: 0, force: 0 };
}

const hears = (element: Element, type: string): boolean =>
  element.handles(type) || [...element.reactions.values()].some((each) => each.type === type);

function react(element: Element | undefined, type: string): void {
  for (let each = element; each; each = each.parent)
    for (const reaction of [...each.reactions.values()]) if (reaction.type === type) reaction.react();
}

const gestures =
  (element: Element): BehaviourKind =>
  (widget) => {
    element.widget = widget;
    return {
      handle(event) {
        if (event.type === 'longPress' && hears(element, 'longpress')) {
          fire(element, 'longpress');
          react(element, 'longpress');
          return true;
        }
        if (event.type !== 'swipe' || !element.handles('swipe')) return false;
        fire(element, 'swipe', {
          direction: event.direction,
          distance: (event.distance ?? USUAL_SWIPE) / element.page.scale,
        });
        return true;
      },
      dispose() {
        if (element.widget === widget) element.widget = undefined;
      },
    };
  };

const isInsideClickable = (element: Element | undefined): boolean =>
  element !== undefined && (hears(element, 'click') || isInsideClickable(element.parent));

/** The chain must be that of the component which was described last. */
export function addInput(chain: Chain, element: Element): void {
  const { scale } = element.page;
  const draft = currentPlace().siblings.at(-1);
  const own = draft?.attribute('onClick');
  // A control takes the click from the elements around it, so it must pass it on.
  const isControl = Boolean(own) || ['button', 'input', 'toolbar-item'].includes(element.name);
  if (hears(element, 'click') || (isControl && isInsideClickable(element.parent))) {
    chain.onClick((event: unknown) => {
      callHandler(own, event);
      propagate(element, 'click', pointOf(event, scale));
      react(element, 'click');
    });
  }
  if (element.handles(...TOUCH_TYPES)) {
    chain.$set('onTouch', ({ type, touches, changedTouches, stopPropagation }: Record<string, unknown>) => {
      const pointsOf = (list: unknown): object[] =>
        Array.isArray(list) ? list.map((each) => pointOf(each, scale)) : [];
      callHandler(stopPropagation);
      propagate(element, TOUCHES[nameIn('TouchType', type) ?? ''] ?? 'touchcancel', {
        touches: pointsOf(touches),
        changedTouches: pointsOf(changedTouches),
      });
    });
  }
  addGestures(chain, element);
  if (element.handles('focus')) chain.$set('onFocus', () => fire(element, 'focus'));
  if (element.handles('blur')) chain.$set('onBlur', () => fire(element, 'blur'));
  if (element.given('focusable') !== undefined) chain.$set('focusable', element.flag('focusable'));
  if (element.flag('autofocus')) chain.$set('defaultFocus', true);
  // A widget without a behaviour is laid out again only when it has changed.
  const isSought =
    element.isMeasured || element.id !== '' || (element.parent?.name === 'list' && element.parent.isMeasured);
  if (!isSought && !element.handles('swipe') && !hears(element, 'longpress')) return;
  chain.$traits({
    behaviour: element.keep(gestures),
    node: {
      ...(element.handles('swipe') && { takesSwipes: true }),
      ...(hears(element, 'longpress') && { takesLongPress: true }),
    },
  });
}
