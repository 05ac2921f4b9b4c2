import { warnOnce } from '../../../arkui/index.js';
import { LIMITS, type Mark } from '../../../protocol/index.js';
import { areaOf, EVERYWHERE, holds, shared, type Box } from './boxes.js';
import { hiddenAmong } from './coverage.js';
import { stocksFor, type Stock } from './materials.js';

/** So many coats of a translucent mark look like any number of them. */
const COATS = 32;
/** How many of the covers since the last look are each tried against every mark. */
const COVERS_TRIED = 16;
const FIRST_SWEEP = 256;

export interface Stroke {
  mark: Mark;
  /** It touches nothing outside. */
  box: Box;
  /** What it hides wholly. */
  cover?: Box;
  needs: readonly Stock[];
  /** Whether drawing it again changes nothing (`solid`), deepens it (`sheer`), or may do anything. */
  coat?: 'solid' | 'sheer';
  /** Shared with the earlier marks that this one goes over, such as strokes of the same path when shorter. */
  lineage?: string;
}

export interface Kept extends Stroke {
  serial: number;
  bytes: number;
  likenesses: string[];
}

let lastSerial = 0;

/** The marks of a canvas that can still be seen, oldest first. */
export class CanvasRecord {
  /** Where marks can be seen. */
  extent: Box = EVERYWHERE;
  onChange: (() => void) | undefined;
  readonly #marks = new Set<Kept>();
  readonly #alike = new Map<string, Kept[]>();
  #covers: Kept[] = [];
  #bytes = 0;
  #nextSweep = FIRST_SWEEP;
  #sinceSettled = 0;

  add(stroke: Stroke): void {
    const json = JSON.stringify(stroke.mark);
    if (json.length > LIMITS.canvasEntryBytes || stroke.needs.some(isTooLarge))
      return warnOnce(
        `A canvas leaves out an image or a mark of over ${LIMITS.canvasEntryBytes / 2 ** 20} MiB. Draw it in parts, or smaller.`,
      );
    if (stroke.cover && holds(stroke.cover, this.extent)) this.clear();
    if (stroke.mark.op === 'clear' && this.#marks.size === 0) return;
    const likenesses = stroke.coat ? [json, ...(stroke.lineage ? [stroke.lineage] : [])] : [];
    const kept: Kept = { ...stroke, serial: ++lastSerial, bytes: json.length, likenesses };
    for (const likeness of likenesses) {
      const earlier = this.#alike.get(likeness) ?? [];
      if (earlier[0] && earlier.length >= (stroke.coat === 'solid' ? 1 : COATS)) this.#drop(earlier[0]);
      this.#alike.set(likeness, [...(this.#alike.get(likeness) ?? []), kept]);
    }
    this.#marks.add(kept);
    this.#bytes += kept.bytes;
    if (kept.cover) this.#covers.push(kept);
    // Nothing asks for the marks of a canvas that is not shown.
    this.#sinceSettled += 1 + stroke.needs.length * 10;
    if (this.#sinceSettled >= LIMITS.canvasMarks / 4) this.settle();
    this.onChange?.();
  }

  clear(): void {
    this.#marks.clear();
    this.#alike.clear();
    [this.#covers, this.#bytes, this.#nextSweep] = [[], 0, FIRST_SWEEP];
    this.onChange?.();
  }

  /** Drops what is hidden, and then what is past the limits. Gives the rest. */
  settle(): { marks: Kept[]; stocks: Map<string, Stock> } {
    this.#sinceSettled = 0;
    this.#dropCovered();
    if (this.#marks.size >= this.#nextSweep) {
      for (const kept of hiddenAmong([...this.#marks], this.extent)) this.#drop(kept);
      this.#nextSweep = Math.max(FIRST_SWEEP, Math.min(2 * this.#marks.size, LIMITS.canvasMarks + 1));
    }
    for (;;) {
      const [marks, stocks] = [[...this.#marks], stocksFor(this.#marks)];
      const bytes = [...stocks.values()].reduce((sum, stock) => sum + stock.bytes, this.#bytes);
      if (marks.length <= LIMITS.canvasMarks && bytes <= LIMITS.canvasBytes) return { marks, stocks };
      warnOnce(
        `A canvas keeps up to ${LIMITS.canvasMarks} marks or ${LIMITS.canvasBytes / 2 ** 20} MiB, so its oldest marks are dropped. Clear it with clearRect before drawing it again.`,
      );
      for (const kept of marks.slice(0, Math.ceil(marks.length / 10))) this.#drop(kept);
    }
  }

  #dropCovered(): void {
    const size = ({ cover }: Kept): number => (cover ? areaOf(cover) : 0);
    const largest = this.#covers.splice(0).sort((a, b) => size(b) - size(a));
    for (const { cover, serial } of largest.slice(0, COVERS_TRIED))
      for (const kept of this.#marks) {
        if (kept.serial >= serial) break;
        if (cover && holds(cover, shared(kept.box, this.extent))) this.#drop(kept);
      }
  }

  #drop(kept: Kept): void {
    this.#marks.delete(kept);
    this.#bytes -= kept.bytes;
    for (const likeness of kept.likenesses) {
      const rest = this.#alike.get(likeness)?.filter((other) => other !== kept) ?? [];
      if (rest.length > 0) this.#alike.set(likeness, rest);
      else this.#alike.delete(likeness);
    }
  }
}

const isTooLarge = ({ bytes }: Stock): boolean => bytes > LIMITS.canvasEntryBytes;
