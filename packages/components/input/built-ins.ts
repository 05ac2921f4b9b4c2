// The gestures that components have by themselves. They compete with the app's.
import { windowAround, type Widget } from '../../arkui/index.js';
import type { UiEvent } from '../../protocol/index.js';
import { valueIn } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { dragDirectionOf, dragHandlersOf } from '../scrolling/dragging.js';
import { click, clickTakerOf, offerTo } from './click.js';
import type { BuiltIn, BuiltIns } from './contest.js';
import { canBeDragged, Drag } from './drag-and-drop.js';
import { Gesture } from './gestures.js';
import type { Hit } from './hit-test.js';
import { Pan } from './motions.js';
import { Click, LongPress } from './presses.js';
import type { Finger, Recogniser, Referee } from './recogniser.js';

type Kind = new (gesture: Gesture, hit: Hit, referee: Referee) => Recogniser;

/** Gives an event to the behaviours on a path, the innermost first. */
export function rise(path: Hit[], event: Unaddressed<UiEvent>): boolean {
  const id = path[0]?.node.id ?? 0;
  return path.some(({ widget }) => offerTo(widget, { ...event, id }));
}

type Unaddressed<Event> = Event extends unknown ? Omit<Event, 'id'> : never;

/** The way that it scrolls, if it has more than it shows. */
function scrollingOf({ widget, node }: Hit): string | undefined {
  if (node.scrolling) return dragDirectionOf(widget);
  if (!widget.look.scrolls && !node.scrollOffset) return undefined;
  const own = rectOf(widget);
  const rects = node.children.flatMap((id) => {
    const child: Widget | undefined = windowAround(widget).placed.get(id)?.widget;
    return child ? [rectOf(child)] : [];
  });
  const overflows = (axis: 'x' | 'y', size: 'width' | 'height'): boolean =>
    rects.some((rect) => rect[axis] < own[axis] - 1 || rect[axis] + rect[size] > own[axis] + own[size] + 1);
  if (widget.look.layout === 'row') return overflows('x', 'width') ? 'Horizontal' : undefined;
  return overflows('y', 'height') ? 'Vertical' : undefined;
}

/** The browser itself moves a slider's knob and selects a field's text, so those drags are for nothing else. */
function slidingOf({ node: { kind, variant } }: Hit): string | undefined {
  if (kind === 'slider') return variant?.includes('vertical') ? 'Vertical' : 'Horizontal';
  return kind === 'input' || kind === 'textarea' ? 'Horizontal' : undefined;
}

/** `source` is the event that brought the finger. */
export function builtInsFor(finger: Finger & { isReal: boolean }, source: UiEvent): BuiltIns {
  const { hits, isReal } = finger;
  // However short, a swipe is no click.
  const clickable = source.type === 'swipe' ? [] : hits;
  const clicked = clickTakerOf(clickable);
  const held = hits.find(({ node }) => node.takesLongPress);

  function clickNow(now: number): void {
    const [target] = hits;
    const observers = target && source.type !== 'click' ? windowAround(target.widget).observers : [];
    const event: UiEvent = { type: 'click', id: target?.node.id ?? 0, x: finger.x, y: finger.y };
    for (const observer of observers) observer({ type: 'willHandle', event });
    click(hits, finger, now, source.type !== 'click' || source.x !== undefined);
    for (const observer of observers) observer({ type: 'didHandle', event });
  }

  const entry =
    (kind: Kind, hit: Hit, gesture: (referee: Referee) => Gesture): BuiltIn =>
    (referee) =>
      Object.assign(new kind(gesture(referee), hit, referee), { isBuiltIn: true });
  const clickOn = (hit: Hit): BuiltIn => {
    const distanceThreshold = hit.widget.draft.argumentsOf('onClick')?.[1];
    return entry(Click, hit, (referee) =>
      new Gesture('Tap', { distanceThreshold }).onAction(() => clickNow(referee.now)),
    );
  };
  const hold = (): Gesture => new Gesture('LongPress', {}).onAction(() => rise(hits, { type: 'longPress' }));

  return {
    of(hit) {
      const scrolling =
        source.type === 'click' ? undefined : (scrollingOf(hit) ?? (isReal ? slidingOf(hit) : undefined));
      const scroll = (): Gesture => {
        const pan = new Gesture('Pan', { direction: valueIn('PanDirection', scrolling ?? 'None') });
        // A drag that is acted out ends in a `swipe`, which scrolls by its exact distance.
        if (isReal && hit.node.scrolling) Object.assign(pan.handlers, dragHandlersOf(hit.widget));
        return pan;
      };
      return {
        ...(hit === clicked && { click: clickOn(hit) }),
        ...(hit === held && { hold: entry(LongPress, hit, hold) }),
        ...(canBeDragged(hit.widget) && { drag: entry(Drag, hit, () => new Gesture('Pan', {})) }),
        ...(scrolling && { scroll: entry(Pan, hit, scroll) }),
      };
    },
    // Behaviours hear of a click that nothing else wants.
    last: !clicked && clickable[0] ? clickOn(clickable[0]) : undefined,
  };
}
