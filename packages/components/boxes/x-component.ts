import { callHandler, DENSITY, optionsIn, textOf, warnOnce, type BehaviourKind } from '../../arkui/index.js';
import { refuseAnalysis } from '../drawing/canvas/contexts.js';
import { nameIn } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { hints, read, type Component } from '../tables/entries.js';
import { box } from './box.js';

const SURFACE = Symbol('surface');

interface SurfaceRect {
  offsetX?: number;
  offsetY?: number;
  surfaceWidth: number;
  surfaceHeight: number;
}

/** Its surface has an id that players take, and shows nothing. */
export class XComponentController {
  readonly [SURFACE] = {
    id: '',
    rect: { offsetX: 0, offsetY: 0, surfaceWidth: 0, surfaceHeight: 0 },
    isLocked: false,
  };

  getXComponentSurfaceId(): string {
    return this[SURFACE].id;
  }

  getXComponentContext(): undefined {
    warnOnce('An XComponent has no context: softbus loads no native library.');
    return undefined;
  }

  setXComponentSurfaceSize(size: SurfaceRect): void {
    this.setXComponentSurfaceRect(size);
  }

  setXComponentSurfaceRect(rect: SurfaceRect): void {
    Object.assign(this[SURFACE].rect, rect);
  }

  getXComponentSurfaceRect(): SurfaceRect {
    return { ...this[SURFACE].rect };
  }

  setXComponentSurfaceRotation(options: unknown): void {
    this[SURFACE].isLocked = optionsIn(options).lock === true;
  }

  getXComponentSurfaceRotation(): { lock: boolean } {
    return { lock: this[SURFACE].isLocked };
  }

  startImageAnalyzer(): Promise<void> {
    return refuseAnalysis();
  }

  /** No analysis ever runs. */
  stopImageAnalyzer(): void {}

  lockCanvas(): null {
    warnOnce("lockCanvas gives null: softbus draws nothing on an XComponent's surface.");
    return null;
  }
}

const holdsChildren = (options: unknown): boolean => {
  const { type } = optionsIn(options);
  return /^(component|node)$/i.test(nameIn('XComponentType', type) ?? textOf(type));
};

const surface: BehaviourKind = (widget) => {
  const [id, { controller, libraryname }] = [String(widget.id), optionsIn(widget.draft.args[0])];
  const own = controller instanceof XComponentController ? controller : undefined;
  let size: string | undefined;
  function tell(method: string, ...args: unknown[]): void {
    const callback: unknown = own && Reflect.get(own, method);
    if (typeof callback === 'function') callHandler(callback.bind(own), id, ...args);
  }
  if (own) own[SURFACE].id = id;
  return {
    laidOut() {
      const [{ width, height }, isFirst] = [rectOf(widget), size === undefined];
      if (size === (size = `${width} ${height}`)) return;
      own?.setXComponentSurfaceRect({ surfaceWidth: width * DENSITY, surfaceHeight: height * DENSITY });
      if (isFirst) tell('onSurfaceCreated');
      tell('onSurfaceChanged', own?.getXComponentSurfaceRect());
      if (isFirst && libraryname)
        warnOnce(
          `An XComponent's onLoad gets no context: softbus cannot load the library ${textOf(libraryname)}.`,
        );
      if (isFirst) widget.emit('onLoad');
    },
    dispose() {
      if (size === undefined) return;
      tell('onSurfaceDestroyed');
      widget.emit('onDestroy');
    },
  };
};

export const XComponent: Component = {
  lacks: 'Nothing is drawn on its surface.',
  create: (options) =>
    holdsChildren(options)
      ? { layout: 'column' }
      : {
          ...box('XComponent', textOf(optionsIn(options).id)),
          node: { isMeasured: true },
          behaviour: surface,
        },
  attributes: {
    ...read('onLoad onDestroy'),
    ...hints('enableAnalyzer enableSecure hdrBrightness enableTransparentLayer'),
  },
};
