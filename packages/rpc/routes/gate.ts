/** Lets items through in order, and keeps them while it is shut. */
export class Gate<Item> {
  readonly #isShut: () => boolean;
  readonly #deliver: (item: Item) => void;
  #kept: Item[] = [];
  #next = 0;
  #isOpening = false;

  constructor(isShut: () => boolean, deliver: (item: Item) => void) {
    this.#isShut = isShut;
    this.#deliver = deliver;
  }

  get isEmpty(): boolean {
    return this.#next === this.#kept.length;
  }

  pass(item: Item): void {
    if (this.isEmpty && !this.#isShut()) this.#deliver(item);
    else this.#kept.push(item);
  }

  /** For when it may have opened. A delivery may call this too. */
  retry(): void {
    if (this.#isOpening || this.isEmpty) return;
    this.#isOpening = true;
    try {
      while (this.#next < this.#kept.length && !this.#isShut())
        this.#deliver(this.#kept[this.#next++] as Item);
    } finally {
      this.#isOpening = false;
      [this.#kept, this.#next] = [this.#kept.slice(this.#next), 0];
    }
  }
}
