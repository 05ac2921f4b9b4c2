// Where a scroller comes to rest.
import { optionsIn, type Widget } from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { nameIn } from '../enums/enums.js';
import { vpOf } from './lengths.js';
import type { Span } from './survey.js';

export const SHARES: Partial<Record<string, number>> = { START: 0, CENTER: 0.5, END: 1 };

export interface Resting {
  /** Where the movement began, and where it would end. */
  from: number;
  to: number;
  view: number;
  limit: number;
  items(): Span[];
}

const nearest = (places: number[], to: number): number =>
  places.reduce(
    (best, place) => (Math.abs(place - to) < Math.abs(best - to) ? place : best),
    places[0] ?? to,
  );

export function restingPlace({ draft }: Widget, resting: Resting): number {
  const { from, to, view, limit } = resting;
  const snap = optionsIn(draft.attribute('scrollSnap'));
  const share = SHARES[nameIn('ScrollSnapAlign', draft.attribute('scrollSnapAlign') ?? snap.snapAlign) ?? ''];
  if (share === undefined) {
    if (draft.attribute('enablePaging') !== true || view === 0) return to;
    const page = Math.round(from / view);
    return clamp(Math.round(to / view), page - 1, page + 1) * view;
  }
  if (to <= 0 || to >= limit) return to;
  if (draft.type === 'List')
    return nearest(
      resting.items().map(({ start, size }) => start - share * (view - size)),
      to,
    );
  if (!Array.isArray(snap.snapPagination)) {
    const step = vpOf(snap.snapPagination, view) ?? 0;
    const lead = share * (view - step);
    return step > 0 ? Math.round((to + lead) / step) * step - lead : to;
  }
  const marks = [0, ...snap.snapPagination.map((mark) => vpOf(mark, view) ?? 0), limit + view];
  const places = marks.slice(1).map((end, page) => (marks[page] ?? 0) * (1 - share) + (end - view) * share);
  const isFree =
    (snap.enableSnapToStart === false && to < (places[1] ?? 0)) ||
    (snap.enableSnapToEnd === false && to > (places.at(-1) ?? limit));
  return isFree ? to : nearest([...places, limit], to);
}
