const FIRST_GUESS = 60;

/** How far each line of a lazy loop is from the next. Those that were never built count as usual. */
export class LineSizes {
  usual = FIRST_GUESS;
  readonly #unusual = new Map<number, number>();
  #sorted: [line: number, size: number][] | undefined;

  /** Starts afresh from the lines at the very start, which have nothing before them to shift. */
  calibrate(sizes: number[]): void {
    if (sizes.length === 0) return;
    this.usual = Math.max(1, sizes.reduce((sum, size) => sum + size) / sizes.length);
    this.forget();
  }

  forget(): void {
    this.#unusual.clear();
    this.#sorted = undefined;
  }

  sizeOf(line: number): number {
    return this.#unusual.get(line) ?? this.usual;
  }

  learn(line: number, size: number): void {
    if (Math.abs(size - this.sizeOf(line)) < 0.05) return;
    this.#unusual.set(line, size);
    this.#sorted = undefined;
  }

  /** From the start of one line to the start of another. */
  between(from: number, to: number): number {
    if (to < from) return -this.between(to, from);
    let length = (to - from) * this.usual;
    for (const [line, size] of this.#unusual) if (line >= from && line < to) length += size - this.usual;
    return length;
  }

  /** The line that lies this far from the start of another. */
  lineAt(from: number, distance: number): number {
    let [line, left] = [from, Math.max(0, distance)];
    for (const [next, size] of (this.#sorted ??= [...this.#unusual].sort(([a], [b]) => a - b))) {
      if (next < from) continue;
      const run = (next - line) * this.usual;
      if (left < run) break;
      if (left < run + size) return next;
      [line, left] = [next + 1, left - run - size];
    }
    return line + Math.floor(left / this.usual);
  }
}
