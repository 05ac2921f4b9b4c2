// Scrolling by swipes, for the command line, the library and UiTest alike.
import type { UiElement, UiEvent } from '../messages/screen.js';
import { TOUCH } from './pointer.js';

/** A list that grows at its end has none. */
const MOST_SWIPES = 2000;
/** Of the view, so that no row is passed over. */
const STRIDE = 0.8;

export interface ScreenAccess {
  elements(): Promise<UiElement[]>;
  send(event: UiEvent): Promise<unknown>;
}

/** Elements come in the order of drawing, so those inside one follow it. */
export function elementsWithin(parent: UiElement, all: UiElement[]): UiElement[] {
  const after = all.slice(all.findIndex(({ id }) => id === parent.id) + 1);
  const end = after.findIndex(({ depth }) => depth <= parent.depth);
  return end < 0 ? after : after.slice(0, end);
}

/** The nearest first. */
export function elementsAround(element: UiElement, all: UiElement[]): UiElement[] {
  const around: UiElement[] = [];
  for (const each of all.slice(0, all.indexOf(element)).reverse())
    if (each.depth < (around.at(-1) ?? element).depth) around.push(each);
  return around;
}

const sizeAlong = ({ bounds }: UiElement, axis: 'x' | 'y'): number =>
  axis === 'x' ? bounds.width : bounds.height;

/** The swipe that adds so much to a scroller's offset. */
export function swipeBy(id: number, axis: 'x' | 'y', by: number): UiEvent {
  const direction = axis === 'x' ? (by > 0 ? 'left' : 'right') : by > 0 ? 'up' : 'down';
  return { type: 'swipe', id, direction, distance: Math.max(Math.abs(by), TOUCH.slop + 1) };
}

type Finder = (inside: UiElement[], all: UiElement[]) => UiElement | undefined;

/** Swipes towards one end until it is reached, or `find` has something. */
export async function scrollTowards(
  screen: ScreenAccess,
  id: number,
  end: 'start' | 'end',
  find?: Finder,
): Promise<UiElement | undefined> {
  let before: number | undefined;
  for (let swipes = 0; swipes < MOST_SWIPES; swipes++) {
    const all = await screen.elements();
    const scroller = all.find((each) => each.id === id);
    if (!scroller) return undefined;
    const found = find?.(elementsWithin(scroller, all), all);
    if (found ?? !scroller.scroll) return found;
    const { axis, offset } = scroller.scroll;
    // A swipe beyond the start would pull a Refresh.
    if (offset === before || (end === 'start' && offset <= 0)) return undefined;
    before = offset;
    const stride = STRIDE * sizeAlong(scroller, axis) * (find ? 1 : 10);
    await screen.send(swipeBy(id, axis, end === 'end' ? stride : -Math.min(stride, offset)));
  }
  return undefined;
}

/** Looks onwards and then back, and brings what it finds into view. */
export async function scrollSearch(
  screen: ScreenAccess,
  id: number,
  find: Finder,
): Promise<UiElement | undefined> {
  const found =
    (await scrollTowards(screen, id, 'end', find)) ?? (await scrollTowards(screen, id, 'start', find));
  const scroller = found && (await screen.elements()).find((each) => each.id === id);
  if (!found || !scroller?.scroll) return found;
  const { axis } = scroller.scroll;
  const start = found.bounds[axis] - scroller.bounds[axis];
  const by = Math.min(start, Math.max(0, start + sizeAlong(found, axis) - sizeAlong(scroller, axis)));
  if (Math.abs(by) < 1) return found;
  await screen.send(swipeBy(id, axis, by));
  return (await screen.elements()).find((each) => each.id === found.id) ?? found;
}
