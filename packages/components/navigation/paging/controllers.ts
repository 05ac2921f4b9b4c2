import { environment, warnOnce, type Widget } from '../../../arkui/index.js';
import { BusinessError, INVALID_ARGUMENT } from '../../../protocol/index.js';
import { nameIn } from '../../enums/enums.js';
import { indexIn } from '../reading.js';

/** What a controller steers. */
export interface Paged {
  readonly widget: Widget;
  readonly count: number;
  /** Without `isAnimated`, the component decides. */
  goTo(index: number, isAnimated?: boolean): void;
  step?(way: number): void;
  preload?(indices: number[]): void;
  finish?(): void;
  styleBar?(attribute: 'translate' | 'opacity', value: unknown): void;
}

const STEERED = Symbol('steered');

/** For its private field, state variables neither observe nor copy it. */
class Controller {
  readonly #link: { paged?: Paged } = {};

  get [STEERED](): { paged?: Paged } {
    return this.#link;
  }
}

/** As on a device, a controller does nothing until its component is built. */
function steered(controller: Controller, call: string): Paged | undefined {
  const paged = controller[STEERED].paged;
  if (!paged) warnOnce(`${call} does nothing, because no component on the page has that controller.`);
  return paged;
}

export function attach(controller: unknown, paged: Paged): void {
  if (controller instanceof Controller) controller[STEERED].paged = paged;
}

export function detach(controller: unknown, paged: Paged): void {
  if (controller instanceof Controller && controller[STEERED].paged === paged)
    delete controller[STEERED].paged;
}

function changeIndex(paged: Paged | undefined, given: unknown, isAnimated?: boolean): void {
  paged?.goTo(indexIn(given) < paged.count ? indexIn(given) : 0, isAnimated);
}

function preload(paged: Paged | undefined, indices: unknown): Promise<void> {
  const count = paged?.count ?? 0;
  const isIndex = (each: unknown): each is number => typeof each === 'number' && each >= 0 && each < count;
  if (Array.isArray(indices) && indices.length > 0 && indices.every(isIndex)) {
    paged?.preload?.(indices);
    return new Promise((resolve) => paged?.widget.owner.surface.later(resolve));
  }
  const reason = `preloadItems takes an array of indices below ${count}, which is how many pages there are.`;
  environment().warn(reason);
  return Promise.reject(new BusinessError(INVALID_ARGUMENT, 'Parameter invalid.', new Error(reason)));
}

export class TabsController extends Controller {
  changeIndex(index: number): void {
    changeIndex(steered(this, 'TabsController.changeIndex'), index);
  }

  preloadItems(indices?: number[]): Promise<void> {
    return preload(steered(this, 'TabsController.preloadItems'), indices);
  }

  setTabBarTranslate(translate: object): void {
    steered(this, 'TabsController.setTabBarTranslate')?.styleBar?.('translate', translate);
  }

  setTabBarOpacity(opacity: number): void {
    steered(this, 'TabsController.setTabBarOpacity')?.styleBar?.('opacity', opacity);
  }
}

export class IndicatorComponentController extends Controller {
  showNext(): void {
    steered(this, 'showNext')?.step?.(1);
  }

  showPrevious(): void {
    steered(this, 'showPrevious')?.step?.(-1);
  }

  changeIndex(index: number, animation: unknown = false): void {
    const isAnimated =
      animation === true || (nameIn('SwiperAnimationMode', animation) ?? 'NO_ANIMATION') !== 'NO_ANIMATION';
    changeIndex(steered(this, 'changeIndex'), index, isAnimated);
  }
}

export class SwiperController extends IndicatorComponentController {
  finishAnimation(callback?: () => void): void {
    steered(this, 'SwiperController.finishAnimation')?.finish?.();
    callback?.();
  }

  preloadItems(indices?: number[]): Promise<void> {
    return preload(steered(this, 'SwiperController.preloadItems'), indices);
  }
}
