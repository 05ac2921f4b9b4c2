// What is moving. A widget has its end state at once, and the browser plays the way there.
import type { Placed, Widget } from '../../arkui/index.js';
import { ROOT_NODE, type UiMotion, type UiTiming } from '../../protocol/index.js';
import { lengthInTime } from './timing.js';

type Style = Record<string, string>;

let lastSerial = 0;
const underWay = new WeakMap<Widget, UiMotion[]>();

export function motionOf(from: Style, to: Style, timing: UiTiming): UiMotion {
  const length = lengthInTime(timing);
  return {
    serial: ++lastSerial,
    timing,
    from,
    to,
    endsAt: length === Infinity ? undefined : Date.now() + length,
  };
}

const only = (style: Style, properties: string[]): Style =>
  Object.fromEntries(Object.entries(style).filter(([property]) => properties.includes(property)));

export const changesBetween = (from: Style, to: Style): string[] =>
  Object.keys({ ...from, ...to }).filter((property) => from[property] !== to[property]);

/** Gives whether anything moves. */
export function move(
  widget: Widget,
  from: Style,
  to: Style,
  timing: UiTiming,
  properties = changesBetween(from, to),
): boolean {
  if (properties.length === 0) return false;
  underWay.set(widget, [
    ...(underWay.get(widget) ?? []),
    motionOf(only(from, properties), only(to, properties), timing),
  ]);
  return true;
}

/** The `animateTo` whose change is being drawn. */
export interface Animating {
  timing: UiTiming;
  before: Map<number, Style>;
}

let animating: Animating | undefined;

export const timingInForce = (): UiTiming | undefined => animating?.timing;

export function whileAnimating(given: Animating, work: () => void): void {
  const outer = animating;
  animating = given;
  try {
    work();
  } finally {
    animating = outer;
  }
}

/** One ends with its time, or when its properties have all been given other values. */
const lasts = ({ endsAt = Infinity, from, to }: UiMotion, style: Style): boolean =>
  endsAt >= Date.now() &&
  Object.keys({ ...from, ...to }).some((property) => to[property] === style[property]);

/** It times what leaves. The root keeps it while it lasts, since a browser may draw several patches at once. */
let latest: UiMotion | undefined;

export function addMotions(all: Map<number, Placed>): void {
  if (animating) latest = motionOf({}, {}, animating.timing);
  if (lastSerial === 0) return;
  for (const placed of all.values()) {
    const { widget, node } = placed;
    if (node.id === ROOT_NODE && latest && (latest.endsAt ?? 0) >= Date.now()) node.motions = [latest];
    if (!widget) continue;
    const before = animating?.before.get(node.id);
    if (animating && before) move(widget, before, node.style, animating.timing);
    const motions = underWay.get(widget)?.filter((motion) => lasts(motion, node.style));
    if (!motions) continue;
    node.motions = motions.length > 0 ? motions : undefined;
    if (node.motions) underWay.set(widget, motions);
    else underWay.delete(widget);
  }
}
