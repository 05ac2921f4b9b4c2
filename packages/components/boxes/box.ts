import type { Effect } from '../tables/entries.js';

/** A component whose content cannot be drawn. It takes the room that the real one would. */
export const box = (name: string, detail = ''): Effect => ({
  kind: 'labelled',
  layout: 'stack',
  placeholder: labelOf(name, detail),
  style: { width: '100%', height: '100%' },
});

export const labelOf = (name: string, detail: string): string =>
  detail === '' ? name : `${name}: ${detail.slice(0, 200)}`;
