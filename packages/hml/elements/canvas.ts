import { callHandler, make, warnOnce } from '../../arkui/index.js';
import {
  CanvasRenderingContext2D,
  CanvasUnits,
  ImageBitmap,
  ImageData,
  OffscreenCanvas,
} from '../../components/index.js';
import type { Element } from '../tree/element.js';
import type { ElementKinds } from './kind.js';

const unitsFor = (scale: number): CanvasUnits => new CanvasUnits(scale, scale);

const newContext = ({ page }: Element): CanvasRenderingContext2D =>
  new CanvasRenderingContext2D(undefined, unitsFor(page.scale));

export const CANVAS: ElementKinds = {
  canvas: {
    appetite: { fills: true },
    draw: ({ element }) => make(element.key, 'Canvas', element.keep(newContext)),
    methods: {
      getContext(element, _options, type) {
        if (type === '2d') return element.keep(newContext);
        warnOnce(`A canvas has no context "${String(type)}" in softbus, only "2d".`);
        return null;
      },
      toDataURL: (element) => element.keep(newContext).toDataURL(),
    },
  },
};

/** The classes that a JS ability has as globals. They count in its px. */
export const canvasClasses = (scale: () => number): Record<string, unknown> => ({
  OffscreenCanvas: class extends OffscreenCanvas {
    constructor(width: number, height: number) {
      super(width, height, unitsFor(scale()));
    }
  },
  ImageData: class extends ImageData {
    constructor(width: number, height: number, data?: Uint8ClampedArray) {
      super(width, height, data, unitsFor(scale()));
    }
  },
  Image: class Image {
    width: number;
    height: number;
    onload: unknown;
    onerror: unknown;
    #src = '';

    constructor(width = 0, height = 0) {
      [this.width, this.height] = [width, height];
    }

    get src(): string {
      return this.#src;
    }

    /** Scripts set `onload` before this or after it. */
    set src(path: string) {
      this.#src = path;
      const { width, height } = new ImageBitmap(path, unitsFor(scale()));
      this.width ||= width;
      this.height ||= height;
      void Promise.resolve().then(() => callHandler(width > 0 ? this.onload : this.onerror));
    }
  },
});
