import { callHandler, warnOnce } from '../../../arkui/index.js';
import { BusinessError } from '../../../protocol/index.js';
import { pngUrlOf } from '../png.js';
import { ImageBitmap } from './bitmaps.js';
import { IDENTITY, isUsable } from './boxes.js';
import { cannotRead, CanvasRenderer, sheetOf } from './image-renderer.js';
import { UNITS } from './paths.js';
import { RECORD, STATE } from './renderer.js';
import { UNCLIPPED } from './state.js';
import { INNER } from './units.js';

const ANALYSIS_UNSUPPORTED = 110_001;

export const SCREEN = Symbol('screen');

export class RenderingContextSettings {
  antialias: boolean;

  constructor(antialias = false) {
    this.antialias = antialias;
  }
}

function blankUrl(): string {
  cannotRead('toDataURL');
  return pngUrlOf(1, 1, new Uint8Array(4));
}

export function refuseAnalysis(): Promise<void> {
  warnOnce('softbus has no image analyzer, so startImageAnalyzer fails with 110001.');
  return Promise.reject(new BusinessError(ANALYSIS_UNSUPPORTED, 'Image analysis feature is unsupported.'));
}

export class CanvasRenderingContext2D extends CanvasRenderer {
  readonly #listeners = new Map<string, Set<unknown>>();

  /** For the component that shows it. */
  readonly [SCREEN] = {
    record: this[RECORD],
    /** In vp. */
    size: { width: 0, height: 0 },
    /** Whether what was drawn may depend on the size. */
    wasSizeRead: false,
    tell: (type: 'onAttach' | 'onDetach'): void => {
      for (const listener of [...(this.#listeners.get(type) ?? [])]) callHandler(listener);
    },
    /** A resized canvas is a new surface, with the same styles. */
    renew: (): void => {
      const state = this[STATE];
      this.reset();
      this[STATE] = { ...state, transform: IDENTITY, clipping: UNCLIPPED };
    },
  };

  constructor(_settings?: RenderingContextSettings, unit?: unknown) {
    super(unit);
  }

  get width(): number {
    this[SCREEN].wasSizeRead = true;
    return this[SCREEN].size.width / this[UNITS].length;
  }

  get height(): number {
    this[SCREEN].wasSizeRead = true;
    return this[SCREEN].size.height / this[UNITS].length;
  }

  get canvas(): undefined {
    warnOnce("A context's canvas is undefined in softbus, which has no FrameNode for it.");
    return undefined;
  }

  toDataURL(): string {
    return blankUrl();
  }

  startImageAnalyzer(): Promise<void> {
    return refuseAnalysis();
  }

  /** No analysis ever runs. */
  stopImageAnalyzer(): void {}

  on(type: string, listener: unknown): void {
    this.#listeners.set(type, (this.#listeners.get(type) ?? new Set()).add(listener));
  }

  off(type: string, listener?: unknown): void {
    if (listener === undefined) this.#listeners.delete(type);
    else this.#listeners.get(type)?.delete(listener);
  }
}

const sizeOf = (given: unknown): number => (isUsable(given) ? Math.max(0, given) : 0);

export class OffscreenCanvasRenderingContext2D extends CanvasRenderer {
  constructor(width: number, height: number, _settings?: RenderingContextSettings, unit?: unknown) {
    super(unit);
    this[RECORD].extent = [0, 0, sizeOf(width) * this[UNITS].length, sizeOf(height) * this[UNITS].length];
  }

  toDataURL(): string {
    return blankUrl();
  }

  /** Unlike a browser's, it keeps its drawing. */
  transferToImageBitmap(): ImageBitmap {
    const bitmap = new ImageBitmap(undefined, this[UNITS]);
    bitmap[INNER] = sheetOf(this[RECORD], this[UNITS]);
    return bitmap;
  }
}

export class OffscreenCanvas {
  #size: [width: number, height: number];
  #context: OffscreenCanvasRenderingContext2D | undefined;
  readonly #unit: unknown;

  constructor(width: number, height: number, unit?: unknown) {
    [this.#size, this.#unit] = [[sizeOf(width), sizeOf(height)], unit];
  }

  get width(): number {
    return this.#size[0];
  }

  set width(width: number) {
    this.#resize(sizeOf(width), this.height);
  }

  get height(): number {
    return this.#size[1];
  }

  set height(height: number) {
    this.#resize(this.width, sizeOf(height));
  }

  getContext(
    type: string,
    settings?: RenderingContextSettings,
  ): OffscreenCanvasRenderingContext2D | undefined {
    if (type !== '2d') return undefined;
    return (this.#context ??= new OffscreenCanvasRenderingContext2D(...this.#size, settings, this.#unit));
  }

  transferToImageBitmap(): ImageBitmap | undefined {
    return this.#context?.transferToImageBitmap();
  }

  #resize(width: number, height: number): void {
    this.#size = [width, height];
    if (!this.#context) return;
    const { length } = this.#context[UNITS];
    this.#context.reset();
    this.#context[RECORD].extent = [0, 0, width * length, height * length];
  }
}
