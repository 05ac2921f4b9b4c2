import { isMark, type Drawing, type UiNode } from '../../../protocol/index.js';
import { loadImage } from '../ui/controls.js';
import type { Effect, EffectKind } from '../ui/effects.js';
import type { PageState } from '../ui/page-state.js';
import { MOST_PIXELS_ALONG, Replay } from './replay.js';

/** Pixels to a vp, as on the device. */
const DENSITY = 2;

/** Keeps a canvas element as its node's drawing says. Marks that only add to it are painted on top. */
class Painter implements Effect {
  readonly #element: HTMLElement;
  readonly #state: PageState;
  readonly #resizes = new ResizeObserver(() => this.#startAfresh());
  readonly #pictures = new Map<string, HTMLImageElement | undefined>();
  #drawing: Drawing = {};
  #replay: Replay | undefined;
  #painted: string[] = [];
  #frame: number | undefined;

  constructor(element: HTMLElement, state: PageState) {
    [this.#element, this.#state] = [element, state];
    this.#resizes.observe(element);
  }

  update({ canvas: drawing = {} }: UiNode): void {
    if (drawing !== this.#drawing) [this.#drawing, this.#replay] = [drawing, undefined];
    this.#frame ??= requestAnimationFrame(() => this.#paint());
  }

  dispose(): void {
    this.#resizes.disconnect();
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
  }

  #startAfresh(): void {
    this.#replay = undefined;
    this.#frame ??= requestAnimationFrame(() => this.#paint());
  }

  #paint(): void {
    this.#frame = undefined;
    const canvas = this.#element.querySelector('canvas');
    const context = canvas?.getContext('2d');
    if (!canvas || !context) return;
    const { clientWidth: width, clientHeight: height } = canvas;
    const density = Math.min(DENSITY, MOST_PIXELS_ALONG / Math.max(width, height, 1));
    const entries = Object.entries(this.#drawing);
    const marks = entries.flatMap(([key, entry]) => (isMark(entry) ? [{ key, entry }] : []));
    if (!this.#replay) [canvas.width, canvas.height] = [width * density, height * density];
    if (!this.#replay || this.#painted.some((key, index) => marks[index]?.key !== key)) {
      context.clearRect(0, 0, canvas.width, canvas.height);
      this.#painted = [];
    }
    this.#replay ??= new Replay(this.#drawing, (image) => this.#pictureOf(image));
    const fresh = marks.slice(this.#painted.length).map(({ entry }) => entry);
    this.#replay.paint(context, fresh, density);
    this.#painted = marks.map(({ key }) => key);
    // Assets are few, and an animation comes back to them. Data URLs may be new at each frame.
    const used = new Set(entries.map(([, entry]) => entry.op === 'picture' && entry.image));
    for (const image of this.#pictures.keys())
      if (image.startsWith('data:') && !used.has(image)) this.#pictures.delete(image);
  }

  #pictureOf(image: string): HTMLImageElement | undefined {
    if (this.#pictures.has(image)) return this.#pictures.get(image);
    this.#pictures.set(image, undefined);
    void loadImage(this.#state, image).then((url) => {
      if (url === undefined) return;
      const picture = new Image();
      picture.onload = () => {
        this.#pictures.set(image, picture);
        this.#startAfresh();
      };
      picture.src = url;
    });
    return undefined;
  }
}

export const CANVAS_EFFECT: EffectKind = {
  isFor: ({ kind }) => kind === 'canvas',
  start: (element, state) => new Painter(element, state),
};
