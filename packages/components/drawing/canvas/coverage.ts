// Finds the marks that several later ones hide between them.
import type { Box } from './boxes.js';

const MOST_CELLS_ALONG = 1024;

/** Squares over a canvas, each set or not. */
class Grid {
  readonly #cells: Uint8Array;
  readonly #side: number;
  readonly #columns: number;
  readonly #rows: number;

  constructor([, , width, height]: Box) {
    this.#side = Math.max(1, Math.ceil(Math.max(width, height) / MOST_CELLS_ALONG));
    [this.#columns, this.#rows] = [Math.ceil(width / this.#side), Math.ceil(height / this.#side)];
    this.#cells = new Uint8Array(this.#columns * this.#rows);
  }

  set(box: Box, which: 'inside' | 'touched'): void {
    for (const row of this.#rowsOf(box, which)) row.fill(1);
  }

  /** Whether the box touches a cell in that state. */
  has(box: Box, isSet: boolean): boolean {
    for (const row of this.#rowsOf(box, 'touched')) if (row.includes(Number(isSet))) return true;
    return false;
  }

  *#rowsOf(box: Box, which: 'inside' | 'touched'): Generator<Uint8Array> {
    const [low, high] = which === 'inside' ? [Math.ceil, Math.floor] : [Math.floor, Math.ceil];
    const [left, top] = [Math.max(0, low(box[0] / this.#side)), Math.max(0, low(box[1] / this.#side))];
    const right = Math.min(this.#columns, high(box[2] / this.#side));
    const bottom = Math.min(this.#rows, high(box[3] / this.#side));
    for (let row = top; row < bottom && left < right; row++)
      yield this.#cells.subarray(row * this.#columns + left, row * this.#columns + right);
  }
}

/** Those that are covered or off the canvas, and clearings with nothing beneath them. */
export function hiddenAmong<Each extends { box: Box; cover?: Box; mark: { op: string } }>(
  marks: Each[],
  extent: Box,
): Set<Each> {
  const hidden = new Set<Each>();
  if (!extent.every(Number.isFinite)) return hidden;
  const [covered, painted] = [new Grid(extent), new Grid(extent)];
  for (const each of marks.toReversed()) {
    if (!covered.has(each.box, false)) hidden.add(each);
    else if (each.cover) covered.set(each.cover, 'inside');
  }
  for (const each of marks) {
    if (hidden.has(each)) continue;
    if (each.mark.op !== 'clear') painted.set(each.box, 'touched');
    else if (!painted.has(each.box, true)) hidden.add(each);
  }
  return hidden;
}
