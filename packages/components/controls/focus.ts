// Which widget of a window has the focus. The browser's own follows it.
import { currentWindow, windowAround, type UiWindow, type Widget } from '../../arkui/index.js';
import type { UiNode } from '../../protocol/index.js';

const FOCUSABLE_TYPES =
  /^(Button|Text(Input|Area)|Search|RichEditor|Toggle|Checkbox(Group)?|Radio|Slider|Rating|Select|Hyperlink|Counter|\w+Picker|Swiper|Web|Video)$/;

interface Focus {
  /** The widget that has it, then those around it. */
  path: Widget[];
  /** Those that can be asked for before they are drawn. */
  waiting: Set<Widget>;
}

const windows = new WeakMap<UiWindow, Focus>();
const revisions = new WeakMap<Widget, number>();
const watchers = new WeakMap<Widget, (isFocused: boolean) => void>();

function focusOf(window: UiWindow): Focus {
  const focus = windows.get(window) ?? { path: [], waiting: new Set() };
  windows.set(window, focus);
  return focus;
}

export const pathTo = (widget: Widget | undefined): Widget[] =>
  widget ? [widget, ...pathTo(widget.parent)] : [];

/** Nothing has it while the page that had it is covered by another. */
export const focusedIn = (window: UiWindow): Widget | undefined =>
  focusOf(window).path.find(({ id }, index) => index === 0 && window.placed.has(id));

/** Whether it has the focus, or something inside it has. */
export const hasFocus = (widget: Widget): boolean => focusOf(windowAround(widget)).path.includes(widget);

const refuses = ({ draft, look: { isDisabled, style } }: Widget): boolean =>
  draft.attribute('focusable') === false ||
  isDisabled === true ||
  style.display === 'none' ||
  style.visibility === 'hidden';

export const takesFocus = (widget: Widget): boolean =>
  !refuses(widget) &&
  (widget.draft.attribute('focusable') === true ||
    Boolean(widget.draft.attribute('onClick')) ||
    FOCUSABLE_TYPES.test(widget.draft.type));

const allIn = (widgets: Widget[]): Widget[] => widgets.flatMap((each) => [each, ...allIn(each.content)]);

/** A container passes the focus on to something inside it. */
function takerIn(widget: Widget): Widget | undefined {
  if (refuses(widget)) return undefined;
  if (FOCUSABLE_TYPES.test(widget.draft.type)) return widget;
  const preferred = allIn(widget.content).find(
    (each) => each.draft.attribute('groupDefaultFocus') === true && takesFocus(each),
  );
  if (preferred) return preferred;
  for (const child of widget.content) {
    const taker = takerIn(child);
    if (taker) return taker;
  }
  return takesFocus(widget) ? widget : undefined;
}

/** `isByApp` is false when the browser's focus is there already. */
export function moveFocus(window: UiWindow, to: Widget | undefined, isByApp = true): void {
  const focus = focusOf(window);
  const [before, after] = [focus.path, pathTo(to)];
  const left = before.filter((each) => !after.includes(each));
  const entered = after.filter((each) => !before.includes(each)).reverse();
  focus.path = after;
  for (const widget of [...left, ...after]) {
    if (isByApp) revisions.set(widget, (revisions.get(widget) ?? 0) + 1);
    widget.owner.surface.changed();
  }
  for (const widget of [...left, ...entered]) {
    const isFocused = entered.includes(widget);
    widget.emit(isFocused ? 'onFocus' : 'onBlur');
    watchers.get(widget)?.(isFocused);
  }
}

export type Refusal = 'unfocusable' | 'unfocusable ancestor' | 'absent';

export function giveFocus(widget: Widget, isByApp = true): Refusal | undefined {
  const taker = takerIn(widget);
  if (!taker) return 'unfocusable';
  if (pathTo(widget).some(refuses)) return 'unfocusable ancestor';
  moveFocus(windowAround(widget), taker, isByApp);
  return undefined;
}

/** Those of the top page and of dialogs, in the order of drawing, also while they are being built. */
function widgetsOf(window: UiWindow): Widget[] {
  const pages = new Set<object>(window.pages.map(({ layer }) => layer));
  const others = [
    ...[...window.placed.values()].flatMap(({ widget }) => widget ?? []),
    ...focusOf(window).waiting,
  ];
  return [
    ...allIn(window.pages.at(-1)?.layer.root.roots ?? []),
    ...new Set(others.filter(({ owner }) => !pages.has(owner.surface))),
  ];
}

export function requestFocus(key: unknown, window = currentWindow()): Refusal | undefined {
  const find = (): Widget | undefined => widgetsOf(window).findLast(({ look }) => look.key === key);
  const widget = typeof key === 'string' ? (find() ?? (window.flush(), find())) : undefined;
  return widget ? giveFocus(widget) : 'absent';
}

/** The nearest widget after or before this one that takes the focus. */
export function neighbourOf(widget: Widget, isBefore: boolean): Widget | undefined {
  const all = widgetsOf(windowAround(widget));
  if (isBefore) all.reverse();
  return all.slice(all.indexOf(widget) + 1).find((each) => {
    const path = pathTo(each);
    return takesFocus(each) && !path.includes(widget) && !path.some(refuses) && takerIn(each) === each;
  });
}

/** Gives what ends it. A widget that goes loses the focus without an event. */
export function enrol(widget: Widget, watch?: (isFocused: boolean) => void): () => void {
  const focus = focusOf(windowAround(widget));
  focus.waiting.add(widget);
  if (watch) watchers.set(widget, watch);
  return () => {
    focus.waiting.delete(widget);
    focus.path = focus.path.slice(focus.path.indexOf(widget) + 1);
  };
}

export function showFocus(widget: Widget, node: UiNode): void {
  node.isFocusable = takesFocus(widget) || undefined;
  node.isFocused = hasFocus(widget) || undefined;
  node.focusRevision = revisions.get(widget);
}

export function stopEditingIn(window: UiWindow): void {
  if (typeof focusedIn(window)?.value === 'string') moveFocus(window, undefined);
}
