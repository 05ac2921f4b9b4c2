/** Makes `await using` call `dispose`. */
export abstract class Disposal {
  abstract dispose(): Promise<void>;

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}
