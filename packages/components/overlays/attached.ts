import { Signal, windowAround, type Widget } from '../../arkui/index.js';
import type { Show, Showing } from './presenting.js';
import { plain, writeBack } from './values.js';

type Source = Pick<Showing, 'options' | 'content'>;

/** A menu, a popup or a sheet that a component has. It follows the component's builds, and ends with it. */
export class Attached {
  readonly #widget: Widget;
  readonly #show: Show;
  readonly #source: Source;
  readonly #builds = new Signal();
  #close: (() => void) | undefined;
  #binding: unknown;
  #isWanted = false;

  constructor(widget: Widget, show: Show, source: Source) {
    this.#widget = widget;
    this.#show = show;
    this.#source = source;
  }

  /** After each draft. Only a change of `isShown` counts, so what the user has dismissed stays away. */
  update(isShown?: unknown): void {
    this.#binding = isShown;
    this.#builds.notify();
    const isWanted = Boolean(plain(isShown));
    if (isWanted === this.#isWanted) return;
    this.#isWanted = isWanted;
    this.#widget.owner.surface.later(() => (this.#isWanted ? this.open() : this.close()));
  }

  open(): void {
    this.#close ??= this.#show({
      window: windowAround(this.#widget),
      target: this.#widget,
      options: () => (this.#builds.track(), this.#source.options()),
      content: () => (this.#builds.track(), this.#source.content()),
      closed: () => {
        this.#close = undefined;
        if (!this.#isWanted || plain(this.#binding) === this.#binding) return;
        this.#isWanted = false;
        writeBack(this.#binding, false);
      },
    });
  }

  close(): void {
    this.#close?.();
  }

  dispose(): void {
    this.close();
    this.#isWanted = false;
  }
}

/** Whether a click reaches a widget, with nothing on the way from its target that takes clicks. */
export function isMeantFor(widget: Widget, target: number): boolean {
  for (let each = windowAround(widget).placed.get(target); each; each = each.parent) {
    if (each.widget === widget) return true;
    if (each.node.isClickable === true || each.widget?.value !== undefined) return false;
  }
  return false;
}
