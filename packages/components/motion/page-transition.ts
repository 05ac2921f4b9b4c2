import {
  callHandler,
  callIfThere,
  describeInto,
  optionsIn,
  windowAround,
  type Draft,
  type UiWindow,
  type Widget,
} from '../../arkui/index.js';
import { nameIn, valueIn } from '../enums/enums.js';
import { read, type Component } from '../tables/entries.js';
import { move } from './motions.js';
import { styleOf } from './style-of.js';
import { callAtEnd, timingOf } from './timing.js';
import { OFF_EDGES } from './transition.js';

type Way = 'Push' | 'Pop';

const PROGRESS_STEPS = 10;
const SLIDES: Partial<Record<string, string>> = { Left: 'START', Right: 'END', Top: 'TOP', Bottom: 'BOTTOM' };

const shownPages = new WeakMap<UiWindow, Widget>();
const seenPages = new WeakSet<Widget>();

export const pageTransitionWith = (event: string): Component => ({
  create: () => ({}),
  attributes: read(`slide ${event}`),
});

function draftFor(page: Widget, type: string, way: Way): Draft | undefined {
  return describeInto([], '', () => callIfThere(page.instance?.struct, 'pageTransition')).findLast(
    (draft) =>
      draft.type === type &&
      ['None', way].includes(nameIn('RouteType', optionsIn(draft.args[0]).type) ?? 'None'),
  );
}

function reportProgress(uiWindow: UiWindow, draft: Draft, event: string, way: Way): void {
  const timing = timingOf(draft.args[0]);
  if (!draft.attribute(event)) return;
  for (let step = 0; step <= PROGRESS_STEPS; step++) {
    const report = (): unknown =>
      callHandler(draft.attribute(event), valueIn('RouteType', way), step / PROGRESS_STEPS);
    callAtEnd(uiWindow, { ...timing, duration: (timing.duration * step) / PROGRESS_STEPS }, report);
  }
}

/** Notices that another page is in front. Only the one that comes is seen to move. */
export function playPageTransitions(page: Widget | undefined): void {
  if (!page) return;
  const uiWindow = windowAround(page);
  const earlier = shownPages.get(uiWindow);
  if (earlier === page) return;
  const way = seenPages.has(page) ? 'Pop' : 'Push';
  shownPages.set(uiWindow, page);
  seenPages.add(page);
  if (!earlier) return;
  const [exit, enter] = [
    draftFor(earlier, 'PageTransitionExit', way),
    draftFor(page, 'PageTransitionEnter', way),
  ];
  if (exit) reportProgress(uiWindow, exit, 'onExit', way);
  if (!enter) return;
  reportProgress(uiWindow, enter, 'onEnter', way);
  const slide = nameIn('SlideEffect', enter.attribute('slide')) ?? '';
  const edge = OFF_EDGES[SLIDES[slide] ?? slide];
  for (const root of page.content) {
    const from = styleOf(root, edge ? [...enter.attributes, ['translate', [edge]]] : enter.attributes);
    move(root, from, root.look.style, timingOf(enter.args[0]), Object.keys(from));
  }
}
