// What the components of this folder share in reading their drafts and surroundings.
import {
  numberOf,
  optionsIn,
  windowAround,
  type Behaviour,
  type Style,
  type Widget,
} from '../../arkui/index.js';
import type { UiEvent } from '../../protocol/index.js';
import { plain } from '../overlays/values.js';

export { ACCENT, FAINT_INK, INK, isChinese, listIn, writeBack } from '../overlays/values.js';
export { vpOf } from '../scrolling/lengths.js';

/** An attribute's value, also when it is bound both ways. */
export const settingOf = ({ draft }: Widget, name: string): unknown => plain(draft.attribute(name));

/** A member of the options in a component's parentheses, with its binding if it has one. */
export const optionOf = ({ draft }: Widget, name: string): unknown => optionsIn(draft.args[0])[name];

export const indexIn = (given: unknown): number => Math.max(Math.floor(numberOf(plain(given)) ?? 0), 0);

/** Gives a function that says whether a value differs from the one that it was given last. */
export function changes(): (value: unknown) => boolean {
  let last: unknown = Symbol('nothing yet');
  return (value) => {
    const isNew = !Object.is(value, last);
    last = value;
    return isNew;
  };
}

type Kind<Found> = abstract new (...args: never[]) => Found;

export const behaviourOf = <Found extends Behaviour>(widget: Widget, kind: Kind<Found>): Found | undefined =>
  [...widget.behaviours.values()].find((each): each is Found => each instanceof kind);

/** The nearest behaviour of a class, from this widget outwards. */
export function nearest<Found extends Behaviour>(
  from: Widget | undefined,
  kind: Kind<Found>,
): Found | undefined {
  for (let widget = from; widget; widget = widget.parent) {
    const found = behaviourOf(widget, kind);
    if (found) return found;
  }
  return undefined;
}

/** False inside a tab, a slide or a destination that is not the present one. */
export function isInView(widget: Widget): boolean {
  let placed = windowAround(widget).placed.get(widget.id);
  if (!placed) return false;
  for (; placed; placed = placed.parent)
    if (placed.node.style.display === 'none' || placed.node.style.visibility === 'hidden') return false;
  return true;
}

export const FILL = { width: '100%', height: '100%' };

export const CLIPPED_FILL = { ...FILL, overflow: 'clip' };

/** What fills its parent gives way to its siblings, so that its lower bar stays on the screen. */
export function giveWay(style: Style): void {
  if (!style.height?.endsWith('%')) return;
  style.flexShrink ??= '1';
  style.minHeight ??= '0';
}

/** Whether an event is a click that nothing inside this widget takes for itself. */
export function isOwnClick(widget: Widget, event: UiEvent): boolean {
  if (event.type !== 'click') return false;
  let inner = windowAround(widget).placed.get(event.id);
  for (; inner && inner.widget !== widget; inner = inner.parent)
    if (inner.widget?.draft.attribute('onClick')) return false;
  return true;
}
