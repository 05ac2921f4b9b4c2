import { Cell, DESCRIBE } from '../../arkui/index.js';
import { platformErrors } from '../../runtime/index.js';

const contentError = platformErrors({});
const builds = new WeakMap<ComponentContent, () => void>();

/** A builder with its argument, for a dialog or an overlay to show. */
export class ComponentContent<Args = unknown> {
  readonly #args: Cell;

  constructor(_uiContext: object, wrapped: { builder: (args: Args) => void }, args?: Args) {
    if (typeof (wrapped as Partial<typeof wrapped> | undefined)?.builder !== 'function')
      throw contentError(401, 'A ComponentContent takes a UIContext, and what wrapBuilder gives.');
    this.#args = new Cell(args);
    builds.set(this, () => {
      const given = this.#args.get() as Args;
      if (!this.isDisposed()) wrapped.builder(given);
    });
  }

  [DESCRIBE](): void {
    builds.get(this)?.();
  }

  update(args: Args): void {
    this.#args.set(args);
    this.#args.notify();
  }

  updateConfiguration(): void {
    this.#args.notify();
  }

  dispose(): void {
    builds.delete(this);
    this.#args.notify();
  }

  isDisposed(): boolean {
    return !builds.has(this);
  }

  /** Components are neither pooled nor frozen here, so these three have nothing to do. */
  reuse(): void {}
  recycle(): void {}
  inheritFreezeOptions(): void {}
}

/** Only during a build. */
export const describeContent = (content: ComponentContent): void => builds.get(content)?.();
