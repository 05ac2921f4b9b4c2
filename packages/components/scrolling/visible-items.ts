// Tells an app which items are in view.
import { numberOf } from '../../arkui/index.js';
import { contentAt } from './scroller.js';
import type { Scrolling } from './scrolling.js';

const EVENTS = ['onScrollIndex', 'onScrollVisibleContentChange'];

/** Gives what to call after each new draft. */
export function followVisibleItems(scrolling: Scrolling): () => void {
  const { widget } = scrolling;
  const told = new Map<string, string>();
  const tell = (event: string, ...args: unknown[]): void => {
    if (told.get(event) === JSON.stringify(args)) return;
    told.set(event, JSON.stringify(args));
    widget.emit(event, ...args);
  };

  function follow(): void {
    const { view } = scrolling;
    const at = scrolling.at + (numberOf(widget.draft.attribute('contentStartOffset')) ?? 0);
    const end = scrolling.at + view;
    const shown = [...(scrolling.items?.built() ?? [])].flatMap(([index, item]) => {
      const span = scrolling.spanOf(item);
      return span && span.start < end - 0.5 && span.start + span.size > at + 0.5 ? { ...span, index } : [];
    });
    const [first, last] = [shown[0]?.index, shown.at(-1)?.index];
    if (first === undefined || last === undefined) return;
    const center = shown.find(({ start, size }) => start + size > end - view / 2)?.index ?? last;
    tell('onScrollIndex', first, last, ...(widget.draft.type === 'List' ? [center] : []));
    if (widget.draft.attribute('onScrollVisibleContentChange'))
      tell(
        'onScrollVisibleContentChange',
        contentAt(scrolling, first, at),
        contentAt(scrolling, last, end - 0.5),
      );
  }

  return () => {
    if (EVENTS.some((event) => widget.draft.attribute(event))) scrolling.followers.add(follow);
    else scrolling.followers.delete(follow);
  };
}
