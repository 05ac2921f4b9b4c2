import { dragScript, elementsAround, holds, ROOT_NODE, swipeBy, tapScript } from '../../../protocol/index.js';
import type { Pace, UiElement, UiPoint } from '../../../protocol/index.js';
import { MouseButton } from './enums.js';
import { BAD_ARGUMENT, play, screen, uiError } from './screen.js';

const BUTTONS = ['Left', 'Right', 'Middle'] as const;
/** For a notch of the wheel. */
const NOTCH_VP = 40;

/** The topmost first. An element that its list has scrolled away is not there. */
export async function elementsAt(point: UiPoint): Promise<UiElement[]> {
  const all = await screen.elements();
  const isThere = ({ bounds }: UiElement): boolean => holds(bounds, point);
  return all
    .filter(
      (each) => isThere(each) && elementsAround(each, all).every((outer) => !outer.scroll || isThere(outer)),
    )
    .reverse();
}

export async function moveMouse(
  { x, y }: UiPoint,
  action: 'Move' | 'Press' | 'Release' = 'Move',
  button?: (typeof BUTTONS)[number],
): Promise<void> {
  await screen.send({ type: 'mouse', id: ROOT_NODE, action, button, x, y });
}

/** As on a device, the left button is a finger too. */
export async function clickMouse(
  point: UiPoint,
  given: MouseButton,
  count: number,
  holdMs?: number,
): Promise<void> {
  const button = BUTTONS.find((_name, index) => index === (given as number));
  if (!button) throw uiError(BAD_ARGUMENT, `${given} is no MouseButton.`);
  for (let click = 0; click < count; click++)
    for (const action of ['Press', 'Release'] as const) await moveMouse(point, action, button);
  if (given === MouseButton.MOUSE_BUTTON_LEFT) await play(tapScript(point, count, holdMs));
}

export async function trackMouse(from: UiPoint, to: UiPoint, pace: Pace, isPressed: boolean): Promise<void> {
  const samples = dragScript(from, to, pace);
  const button = isPressed ? 'Left' : undefined;
  await moveMouse(from, isPressed ? 'Press' : 'Move', button);
  for (const sample of samples) if (sample.phase === 'Move') await moveMouse(sample, 'Move', button);
  if (!isPressed) return;
  await moveMouse(to, 'Release', button);
  await play(samples);
}

export async function turnWheel(point: UiPoint, isDown: boolean, notches: number): Promise<void> {
  const scroller = (await elementsAt(point)).find(({ scroll }) => scroll);
  if (!scroller?.scroll) return;
  const distance = Math.min(notches * NOTCH_VP, isDown ? Infinity : scroller.scroll.offset);
  if (distance > 0)
    await screen.send(swipeBy(scroller.id, scroller.scroll.axis, isDown ? distance : -distance));
}
