/** Runs tasks one after another, so that each sees the state that the last one left. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  take(task: () => Promise<void>): Promise<void> {
    const result = this.#last.then(task);
    this.#last = result.catch(() => undefined);
    return result;
  }
}
