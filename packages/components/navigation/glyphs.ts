import { colorOf, make, type Chain } from '../../arkui/index.js';
import { INK } from './reading.js';

/** Strokes in a square of 24. */
const PATHS = {
  back: 'M21 12H4M11 5l-7 7 7 7',
  left: 'M15 5l-7 7 7 7',
  right: 'M9 5l7 7-7 7',
  up: 'M5 15l7-7 7 7',
  down: 'M5 9l7 7 7-7',
  close: 'M6 6l12 12M18 6L6 18',
  more: 'M7 7h1v1H7zM16 7h1v1h-1zM7 16h1v1H7zM16 16h1v1h-1z',
  sideBar: 'M3 5h18v14H3zM9 5v14',
};

export type Glyph = keyof typeof PATHS;

/** One of the system's own icons. */
export function glyph(name: Glyph, size: unknown = 24, color: unknown = INK): Chain {
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="${PATHS[name]}" fill="none" ` +
    `stroke="${colorOf(color) ?? INK}" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"/></svg>`;
  return make('glyph', 'Image', `data:image/svg+xml,${encodeURIComponent(svg)}`)
    .width(size)
    .height(size);
}
