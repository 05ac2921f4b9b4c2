// Where things lie in a scroller's content: as an open browser reported, else by the estimate.
import type { Widget } from '../../arkui/index.js';
import type { ScrollSurvey } from '../../protocol/index.js';
import { shown } from '../geometry/layout.js';
import { rectOf, type Rect } from '../geometry/measures.js';

export type Axis = 'x' | 'y';
export type Point = Record<Axis, number>;

export const SIZE = { x: 'width', y: 'height' } as const;
export const ACROSS = { x: 'y', y: 'x' } as const;

export interface Span {
  start: number;
  size: number;
}

/** Of a widget's padding or margin, before and after. Percentages count as nothing. */
export function edgesOf({ look: { style } }: Widget, property: string, axis: Axis): [number, number] {
  const [top, right = top, bottom = top, left = right] = style[property]?.split(' ') ?? [];
  const vp = (side: string, given = ''): number =>
    Number((style[property + side] ?? given).replace('px', '')) || 0;
  return axis === 'y' ? [vp('Top', top), vp('Bottom', bottom)] : [vp('Left', left), vp('Right', right)];
}

export class Survey {
  /** The offset that the nodes were last given, which the estimate includes. */
  drawnOffset: Point = { x: 0, y: 0 };
  readonly #widget: Widget;
  #report: (ScrollSurvey & { rects: Map<number, Rect> }) | undefined;

  constructor(widget: Widget) {
    this.#widget = widget;
  }

  get isReported(): boolean {
    return this.#report !== undefined;
  }

  take(report: ScrollSurvey | undefined): void {
    this.#report = report && {
      ...report,
      rects: new Map(report.places.map(([id, x, y, width, height]) => [id, { x, y, width, height }])),
    };
  }

  /** Whether a browser has yet to report one of these nodes. */
  lacks(ids: number[]): boolean {
    return ids.some((id) => this.#report?.rects.has(id) === false);
  }

  view(axis: Axis): number {
    return (this.#report?.view ?? rectOf(this.#widget))[SIZE[axis]];
  }

  /** The view without its padding. */
  room(axis: Axis): number {
    const [before, after] = edgesOf(this.#widget, 'padding', axis);
    return Math.max(0, this.view(axis) - before - after);
  }

  /** The greatest offset. */
  limit(axis: Axis): number {
    return Math.max(0, (this.#report?.content[SIZE[axis]] ?? this.#estimatedContent(axis)) - this.view(axis));
  }

  /** From the corner of the content. Undefined for what a browser has yet to report. */
  rectOf(widget: Widget | undefined): Rect | undefined {
    if (!widget || this.#report) return widget && this.#report?.rects.get(widget.id);
    const [own, rect, { x, y }] = [rectOf(this.#widget), rectOf(widget), this.drawnOffset];
    return { ...rect, x: rect.x - own.x + x, y: rect.y - own.y + y };
  }

  spanOf(widget: Widget | undefined, axis: Axis): Span | undefined {
    const rect = this.rectOf(widget);
    return rect && rect.width + rect.height > 0 ? { start: rect[axis], size: rect[SIZE[axis]] } : undefined;
  }

  #estimatedContent(axis: Axis): number {
    const end = shown(this.#widget.content).reduce((most, child) => {
      const span = this.spanOf(child, axis);
      return span ? Math.max(most, span.start + span.size + edgesOf(child, 'margin', axis)[1]) : most;
    }, 0);
    return end + edgesOf(this.#widget, 'padding', axis)[1];
  }
}
