export interface Reader {
  /** What it has read, so that it can stop listening. */
  readonly signals: Set<Signal>;
  readonly invalidate: () => void;
}

let reader: Reader | undefined;

/** Something that changes. Whoever reads it while building is told when it does. */
export class Signal {
  readonly listeners = new Set<() => void>();
  version = 0;

  track(): void {
    if (!reader) return;
    reader.signals.add(this);
    this.listeners.add(reader.invalidate);
  }

  readonly notify = (): void => {
    this.version++;
    for (const listener of [...this.listeners]) listener();
  };
}

export function forgetReads({ signals, invalidate }: Reader): void {
  for (const signal of signals) signal.listeners.delete(invalidate);
  signals.clear();
}

export function readingAs<Result>(who: Reader | undefined, work: () => Result): Result {
  const outer = reader;
  reader = who;
  try {
    return work();
  } finally {
    reader = outer;
  }
}
