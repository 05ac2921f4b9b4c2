// Paints a canvas's marks. Only the operations and properties that are named here can be reached.
import {
  CANVAS_FILTER,
  type Drawing,
  type Ink,
  type Mark,
  type Material,
  type Outline,
  type Pen,
} from '../../../protocol/index.js';

const PEN: (keyof Pen)[] = [
  'globalAlpha',
  'globalCompositeOperation',
  'shadowColor',
  'lineWidth',
  'lineCap',
  'lineJoin',
  'miterLimit',
  'lineDashOffset',
  'font',
  'textAlign',
  'textBaseline',
  'direction',
  'letterSpacing',
  'imageSmoothingEnabled',
  'imageSmoothingQuality',
];

/** A browser does not scale these with the rest. */
const SHADOW_LENGTHS = ['shadowBlur', 'shadowOffsetX', 'shadowOffsetY'] as const;

export const MOST_PIXELS_ALONG = 8192;

/** Undefined until it has loaded. */
export type Pictures = (image: string) => HTMLImageElement | undefined;

export class Replay {
  readonly #drawing: Drawing;
  readonly #pictures: Pictures;
  readonly #sheets = new WeakMap<Material, HTMLCanvasElement>();

  constructor(drawing: Drawing, pictures: Pictures) {
    [this.#drawing, this.#pictures] = [drawing, pictures];
  }

  /** `density` is the context's pixels to a vp. */
  paint(context: CanvasRenderingContext2D, marks: Mark[], density: number): void {
    for (const mark of marks) {
      context.save();
      try {
        this.#prepare(context, mark, density);
        this.#draw(context, mark);
      } catch (error) {
        // The browser refuses a colour that it does not know, or an image without a size. The rest is drawn.
        if (!(error instanceof DOMException)) throw error;
      } finally {
        context.restore();
      }
    }
  }

  #prepare(context: CanvasRenderingContext2D, mark: Mark, density: number): void {
    const { pen = {}, clips = [], ink, dashes } = mark;
    const place = ({ transform }: Pick<Mark, 'transform'>): void => {
      context.setTransform(density, 0, 0, density, 0, 0);
      if (transform) context.transform(...transform);
    };
    for (const clip of clips) {
      place(clip);
      context.clip(this.#pathOf(clip), clip.isEvenOdd ? 'evenodd' : 'nonzero');
    }
    place(mark);
    for (const name of PEN) if (pen[name] !== undefined) Reflect.set(context, name, pen[name]);
    for (const name of SHADOW_LENGTHS) if (pen[name]) context[name] = pen[name] * density;
    if (pen.filter !== undefined && CANVAS_FILTER.test(pen.filter))
      context.filter = pen.filter.replace(/([\d.]+)vp/g, (_all, vp: string) => `${Number(vp) * density}px`);
    if (dashes) context.setLineDash(dashes);
    if (ink !== undefined)
      context[mark.op.startsWith('stroke') ? 'strokeStyle' : 'fillStyle'] = this.#styleOf(context, ink);
  }

  #draw(context: CanvasRenderingContext2D, mark: Mark): void {
    switch (mark.op) {
      case 'fill':
        return context.fill(this.#pathOf(mark.outline), mark.outline.isEvenOdd ? 'evenodd' : 'nonzero');
      case 'stroke':
        return context.stroke(this.#pathOf(mark.outline));
      case 'fillText':
        return context.fillText(mark.text, mark.x, mark.y, mark.maxWidth);
      case 'strokeText':
        return context.strokeText(mark.text, mark.x, mark.y, mark.maxWidth);
      case 'clear':
        return context.clearRect(...mark.area);
      case 'image': {
        const image = this.#imageOf(mark.source);
        if (image) context.drawImage(image, ...mark.from, ...mark.area);
      }
    }
  }

  #pathOf({ after, data }: Outline): Path2D {
    const [pieces, seen] = [[data], new Set<string>()];
    for (let key = after; key !== undefined && !seen.has(key);) {
      seen.add(key);
      const piece = this.#drawing[key];
      if (piece?.op !== 'piece') break;
      pieces.push(piece.data);
      key = piece.after;
    }
    return new Path2D(pieces.reverse().join(''));
  }

  #styleOf(context: CanvasRenderingContext2D, ink: Ink): string | CanvasGradient | CanvasPattern {
    if (typeof ink === 'string') return ink;
    if (ink.type === 'pattern') {
      const image = this.#imageOf(ink.source);
      const pattern = image && context.createPattern(image, ink.repetition);
      pattern?.setTransform(new DOMMatrix(ink.transform));
      return pattern ?? 'transparent';
    }
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = ink.at;
    const gradient = {
      linear: () => context.createLinearGradient(a, b, c, d),
      radial: () => context.createRadialGradient(a, b, c, d, e, f),
      conic: () => context.createConicGradient(a, b, c),
    }[ink.type]();
    for (const [offset, color] of ink.stops) gradient.addColorStop(offset, color);
    return gradient;
  }

  #imageOf(key: string): CanvasImageSource | undefined {
    const source = this.#drawing[key];
    if (source?.op === 'picture') return this.#pictures(source.image);
    if (source?.op !== 'sheet') return undefined;
    const known = this.#sheets.get(source);
    if (known) return known;
    const sheet = document.createElement('canvas');
    this.#sheets.set(source, sheet);
    sheet.width = Math.min(source.width, MOST_PIXELS_ALONG);
    sheet.height = Math.min(source.height, MOST_PIXELS_ALONG);
    const context = sheet.getContext('2d');
    if (context) this.paint(context, source.marks, source.density);
    return sheet;
  }
}
