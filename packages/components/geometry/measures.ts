// Where widgets are: an estimate, corrected by what a browser reports.
import { environment, windowAround, type Drawn, type Widget } from '../../arkui/index.js';
import { estimateLayout, type UiEvent, type UiRect } from '../../protocol/index.js';

/** In vp, from the corner of the screen, which is also that of a window that fills it. */
export type Rect = UiRect;

/** Browsers differ in their fonts, so a window listens to one of them until that has been silent so long. */
const VIEWER_MS = 2000;
/** Browsers round to fractions of a pixel, and the console scales a screen. */
const TOLERANCE = 0.1;
const MEMBERS = ['x', 'y', 'width', 'height'] as const;

interface Measures {
  estimate?: { of: string; rects: Map<number, Rect> };
  /** With the estimate for the same drawing. */
  reports: Map<number, { seen: Rect; estimated: Rect }>;
  viewer?: { name: string; heardAt: number };
}

const measures = new WeakMap<Drawn, Measures>();

function measuresOf(window: Drawn): Measures {
  const found = measures.get(window) ?? { reports: new Map() };
  measures.set(window, found);
  return found;
}

function estimateOf(window: Drawn): Map<number, Rect> {
  const [known, { screen }] = [measuresOf(window), environment()];
  const of = `${window.drawing} ${screen.width} ${screen.height}`;
  if (known.estimate?.of !== of) known.estimate = { of, rects: estimateLayout(window.nodes, screen) };
  return known.estimate.rects;
}

const isNear = (one: number, other: number): boolean => Math.abs(one - other) < TOLERANCE;

export const isSameRect = (one: Rect, other: Rect): boolean =>
  MEMBERS.every((member) => isNear(one[member], other[member]));

/**
 * A report outlasts its drawing for as long as the estimate stays the same. Otherwise a handler that changes
 * state would be told of the estimate and of the report in turns, for ever.
 */
export function rectOfNode(window: Drawn, id: number): Rect | undefined {
  const rect = estimateOf(window).get(id);
  const report = measuresOf(window).reports.get(id);
  if (!rect || !report) return rect && { ...rect };
  const { seen, estimated } = report;
  return {
    x: seen.x + (rect.x - estimated.x),
    y: seen.y + (rect.y - estimated.y),
    width: isNear(rect.width, estimated.width) ? seen.width : rect.width,
    height: isNear(rect.height, estimated.height) ? seen.height : rect.height,
  };
}

/** Undefined while it is not displayed. A custom component that has no node is where its content is. */
export function shownRectOf(widget: Widget): Rect | undefined {
  const window = windowAround(widget);
  const [content] = widget.content;
  return window.placed.has(widget.id) || !content ? rectOfNode(window, widget.id) : shownRectOf(content);
}

/** Where a widget is drawn. It is known from `laidOut` on, and all zero while it is not displayed. */
export const rectOf = (widget: Widget): Rect => shownRectOf(widget) ?? { x: 0, y: 0, width: 0, height: 0 };

/** Without a browser's corrections, so that a change of it is a true one. */
export const estimatedRectOf = (widget: Widget): Rect | undefined =>
  estimateOf(windowAround(widget)).get(widget.id);

export function takeMeasures(
  { viewer, drawing, rects }: UiEvent & { type: 'measured' },
  window: Drawn,
): boolean {
  const known = measuresOf(window);
  const isRival =
    known.viewer && known.viewer.name !== viewer && Date.now() - known.viewer.heardAt < VIEWER_MS;
  if (drawing !== window.drawing || isRival) return false;
  const reports: Measures['reports'] = new Map();
  let hasNews = false;
  for (const { id, ...reported } of rects) {
    const [estimated, believed] = [estimateOf(window).get(id), rectOfNode(window, id)];
    if (!estimated || !believed) continue;
    const seen = { ...believed };
    for (const member of MEMBERS)
      if (!isNear(reported[member], seen[member])) seen[member] = reported[member];
    hasNews ||= !isSameRect(seen, believed);
    reports.set(id, { seen, estimated });
  }
  [known.reports, known.viewer] = [reports, { name: viewer, heardAt: Date.now() }];
  return hasNews;
}
