const PERIOD_MS = 1000;
/** Enough for a small lab, whose devices all ask at once. */
const PROMPT_ANSWERS = 4;

/** Everyone hears every mDNS answer, so when a crowd asks, one answer a second serves all of it (RFC 6762, 6). */
export class AnswerPace {
  #timer: NodeJS.Timeout | undefined;
  #allowance = PROMPT_ANSWERS;
  #owed: (() => void) | undefined;

  /** Answers now, or at the end of this period. */
  give(answer: () => void): void {
    this.#timer ??= setTimeout(() => this.#endPeriod(), PERIOD_MS);
    if (this.#allowance-- > 0) answer();
    else this.#owed = answer;
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #endPeriod(): void {
    const owed = this.#owed;
    this.#timer = this.#owed = undefined;
    this.#allowance = owed ? 1 : PROMPT_ANSWERS;
    if (owed) this.give(owed);
  }
}
