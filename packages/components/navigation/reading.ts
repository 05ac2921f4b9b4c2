// What the components of this folder share in reading their drafts and surroundings.
import {
  lengthOf,
  numberOf,
  optionsIn,
  TwoWay,
  windowAround,
  type Behaviour,
  type Widget,
} from '../../arkui/index.js';

export const plain = (given: unknown): unknown => (given instanceof TwoWay ? given.value : given);

/** An attribute's value, also when it is bound both ways. */
export const settingOf = ({ draft }: Widget, name: string): unknown => plain(draft.attribute(name));

/** A member of the options in a component's parentheses, with its binding if it has one. */
export const optionOf = ({ draft }: Widget, name: string): unknown => optionsIn(draft.args[0])[name];

export function writeBack(given: unknown, value: unknown): void {
  if (given instanceof TwoWay) given.write(value);
}

export const indexIn = (given: unknown): number => Math.max(Math.floor(numberOf(plain(given)) ?? 0), 0);

/** A length in vp. A percentage is one of `whole`. */
export function vpOf(given: unknown, whole = 0): number | undefined {
  const length = lengthOf(plain(given)) ?? '';
  const amount = parseFloat(length);
  if (Number.isNaN(amount)) return undefined;
  return length.endsWith('%') ? (amount * whole) / 100 : amount;
}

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

/** A component that fills its parent gives way to its siblings. */
export const FILL_REST = { ...FILL, flexShrink: '1', minHeight: '0', overflow: 'clip' };

export const [ACCENT, INK, FAINT_INK] = ['#007dff', '#182431', '#99182431'];
