// Which lines of a lazy loop are built, and how much room stands for the others.
import { clamp } from '../common/clamp.js';
import { LineSizes } from './line-sizes.js';
import { FIRST_LINES, MOST_BUILT_ROWS, OVERSCAN, range } from './rows.js';
import type { Span } from './survey.js';

/** Browsers lay out nothing much longer than four times this. */
const MOST_SPACER = 4_000_000;

const MOST_ADDED_LINES = 10;

export class LazyRun {
  count = 0;
  lanes = 1;
  /** Where its first line is in the content. */
  start: number | undefined;
  readonly sizes = new LineSizes();
  /** The lines that are built, from `first` up to `end`. */
  first = 0;
  end = FIRST_LINES;
  /** Lines before this take no room, as there are too many. */
  #origin = 0;
  #isCalibrated = false;

  get lines(): number {
    return Math.ceil(this.count / this.lanes);
  }

  resize(count: number, lanes: number): void {
    if (lanes !== this.lanes) this.sizes.forget();
    // Rows in view are not to be pushed out by those that come before them.
    const added =
      this.end === this.lines && this.count > 0 ? clamp(count - this.count, 0, MOST_ADDED_LINES) : 0;
    [this.count, this.lanes] = [count, lanes];
    const isFresh = this.first === 0 && !this.#isCalibrated;
    const length = Math.max(this.end - this.first + added, isFresh ? FIRST_LINES : 0);
    this.first = Math.min(this.first, Math.max(0, this.lines - length));
    this.end = Math.min(this.first + length, this.lines);
    this.#origin = Math.min(this.#origin, this.first);
  }

  get indexes(): number[] {
    return range(this.first * this.lanes, Math.min(this.end * this.lanes, this.count));
  }

  get roomBefore(): number {
    return this.sizes.between(this.#origin, this.first);
  }

  get roomAfter(): number {
    return Math.min(this.sizes.between(this.end, this.lines), MOST_SPACER);
  }

  /** Takes the spans of the lines that are built, as far as they are known. */
  learn(spans: (Span | undefined)[], space: number): void {
    const sizes = spans.map((span, step) => {
      const next = spans[step + 1];
      const isAlone = spans.length === 1 || this.first + step === this.lines - 1;
      return span && (next ? next.start - span.start : isAlone ? span.size + space : undefined);
    });
    const known = sizes.filter((size): size is number => size !== undefined && size >= 0);
    if (known.length > 0 && (this.first === 0 || !this.#isCalibrated)) {
      this.sizes.calibrate(known);
      this.#isCalibrated = true;
    }
    sizes.forEach(
      (size, step) => size !== undefined && size >= 0 && this.sizes.learn(this.first + step, size),
    );
  }

  /** Gives whether other lines are to be built. With `keepsStart`, lines are only added. */
  fit({ start: at, size: view }: Span, cached: number, keepsStart: boolean): boolean {
    const { start, lines, sizes } = this;
    if (start === undefined) return false;
    const around = (screens: number): [number, number] => {
      const [from, to] = [at - screens * view - start, at + (1 + screens) * view - start];
      if (to < 0) return [this.#origin, this.#origin];
      const lineAt = (distance: number): number => sizes.lineAt(this.#origin, distance);
      const first = keepsStart
        ? 0
        : clamp(Math.min(lineAt(from), lineAt(at - start) - cached), this.#origin, lines);
      const end = Math.max(lineAt(to), lineAt(at + view - start) + cached) + 1;
      return [
        first,
        clamp(
          end,
          first,
          Math.min(lines, keepsStart ? lines : first + Math.ceil(MOST_BUILT_ROWS / this.lanes)),
        ),
      ];
    };
    const [first, end] = around(OVERSCAN.least);
    if (first === end || (first >= this.first && end <= this.end)) return false;
    [this.first, this.end] = around(OVERSCAN.built);
    return true;
  }

  /** Where a line starts. One that is too far away is first brought within reach. */
  placeOf(line: number): number | undefined {
    if (this.start === undefined) return undefined;
    const distance = this.sizes.between(this.#origin, line);
    if (distance < 0 || distance > 2 * MOST_SPACER) this.#centreOn(line);
    return this.start + this.sizes.between(this.#origin, line);
  }

  /** When the view nears either end of the lines that take room, others do. Gives how far the content has moved. */
  recentre(): number {
    const isNearEnd = (this.#origin > 0 && this.first === this.#origin) || this.roomBefore > 2 * MOST_SPACER;
    if (!isNearEnd) return 0;
    const before = this.roomBefore;
    this.#centreOn(this.first);
    return this.roomBefore - before;
  }

  #centreOn(line: number): void {
    this.#origin = Math.max(0, line - Math.floor(MOST_SPACER / this.sizes.usual));
    if (line === this.first) return;
    [this.first, this.end] = [line, Math.min(line + 1, this.lines)];
  }
}
