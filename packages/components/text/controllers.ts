import { warnOnce } from '../../arkui/index.js';

/** Joins a kind of controller to the component that it was last given to. */
export class Bindings<Target> {
  readonly #targets = new WeakMap<object, Target>();
  readonly #controllers = new Map<Target, object>();

  /** With each draft, and with no controller when the component goes. */
  bind(target: Target, controller?: unknown): void {
    const earlier = this.#controllers.get(target);
    if (earlier && this.#targets.get(earlier) === target) this.#targets.delete(earlier);
    this.#controllers.delete(target);
    if (typeof controller !== 'object' || controller === null) return;
    this.#targets.set(controller, target);
    this.#controllers.set(target, controller);
  }

  /** As on a device, a controller does nothing until its component is built. */
  of(controller: object): Target | undefined {
    return this.#targets.get(controller);
  }
}

export const warnOfNoEffect = (method: string, reason: string): void =>
  warnOnce(`${method} has no effect in softbus: ${reason}.`);
