// What the controls, the fields and the images share of their look.
import {
  environment,
  lengthOf,
  optionsIn,
  type BehaviourKind,
  type Style,
  type Widget,
} from '../../arkui/index.js';
import { cssLength } from '../../protocol/index.js';
import type { Size } from '../geometry/alone.js';
import { sidesOf } from '../geometry/frame.js';

export const ACCENT = '#007dff';
export const WARNING = '#e84026';
export const SECONDARY = '#18243199';

const defined = (style: Style): Record<string, string> =>
  Object.fromEntries(Object.entries(style).filter((entry): entry is [string, string] => Boolean(entry[1])));

/** For defaults that depend on attributes. `under` gives way to the app's own style, and `over` does not. */
export function restyle({ look }: Widget, under: Style, over: Style = {}): void {
  look.style = { ...defined(under), ...look.style, ...defined(over) };
}

export function setVariant({ look }: Widget, ...words: (string | false | undefined)[]): void {
  look.node = { ...look.node, variant: words.filter(Boolean).join(' ') || undefined };
}

export const optionsOf = ({ draft }: Widget): Record<string, unknown> => optionsIn(draft.args[0]);

/** A length in vp. A percentage has none. */
export function vpOf(given: unknown): number | undefined {
  const length = lengthOf(given);
  return length?.endsWith('px') ? parseFloat(length) : undefined;
}

/** The most that the widgets around it allow, as far as their own sizes say. */
export function roomAround({ parent }: Widget): Size {
  if (!parent) return environment().screen;
  const [outer, { style }] = [roomAround(parent), parent.look];
  const [top = 0, right = 0, bottom = 0, left = 0] = sidesOf(style.padding).map((side) =>
    cssLength(side, outer.width),
  );
  return {
    width: Math.max((cssLength(style.width, outer.width) ?? outer.width) - left - right, 0),
    height: Math.max((cssLength(style.height, outer.height) ?? outer.height) - top - bottom, 0),
  };
}

/** Gives the sides that the app left open, from a ratio of width to height. `width` is for when both are. */
export function keepRatio(widget: Widget, ratio: number, width?: number): void {
  const { look, parent } = widget;
  const weighted = (look.weight ?? 0) > 0 ? parent?.look.layout : undefined;
  const isSet = (length: string | undefined): boolean => length !== undefined && length !== 'auto';
  const hasWidth = isSet(look.style.width) || weighted === 'row';
  const hasHeight = isSet(look.style.height) || weighted === 'column';
  if (hasWidth && hasHeight) return;
  restyle(widget, { aspectRatio: String(ratio) });
  if (hasWidth || hasHeight) return;
  const room = roomAround(widget);
  const most = Math.min(room.width, room.height * (parseFloat(look.style.aspectRatio ?? '') || ratio));
  look.style.width = `${Math.min(width ?? most, most)}px`;
}

/** A behaviour that only finishes the look, once all attributes are known. */
export const finishing =
  (finish: (widget: Widget) => void): BehaviourKind =>
  (widget) => ({ update: () => finish(widget) });
