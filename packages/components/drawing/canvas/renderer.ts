// The state, transforms and paths of a 2D context.
import { warnOnce } from '../../../arkui/index.js';
import type { Transform } from '../../../protocol/index.js';
import { boxOf, boxUnder, IDENTITY, isUsable, keepsUpright, product, rotation, shared } from './boxes.js';
import { fontFrom } from './fonts.js';
import { CanvasGradient } from './inks.js';
import { Matrix2D, transformOf } from './matrix.js';
import { CanvasPath, Path2D, scaled, UNITS } from './paths.js';
import { CanvasRecord } from './record.js';
import { CHECKS, initialState, type Settings, type State } from './state.js';
import { strokeOf, type Shape } from './strokes.js';
import { Trail } from './trail.js';
import { INNER } from './units.js';

/** Apps that call `save` for ever and never `restore` are common. */
const MOST_SAVES = 1024;
const MOST_CLIPS = 64;

export const STATE = Symbol('state');
export const RECORD = Symbol('record');
export const DRAW = Symbol('draw');

export class PathRenderer extends CanvasPath {
  [STATE]: State = initialState(this[UNITS]);
  /** Where marks go now. */
  [RECORD] = new CanvasRecord();
  #saved: State[] = [];

  static {
    for (const name of Object.keys(CHECKS) as (keyof Settings)[])
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: PathRenderer) {
          return this[STATE][name];
        },
        set(this: PathRenderer, given: unknown) {
          const state = this[STATE];
          const value = typeof state[name] === 'number' && !name.endsWith('Style') ? Number(given) : given;
          if (!CHECKS[name](value)) return;
          Reflect.set(state, name, value);
          if (name === 'font') state.parsedFont = fontFrom(state.font, state.parsedFont, this[UNITS]);
        },
      });
  }

  [DRAW](shape: Shape, state = this[STATE]): void {
    this[RECORD].add(strokeOf(shape, state, this[UNITS]));
  }

  save(): void {
    if (this.#saved.push({ ...this[STATE] }) > 2 * MOST_SAVES) this.#saved.splice(0, MOST_SAVES);
  }

  restore(): void {
    this[STATE] = this.#saved.pop() ?? this[STATE];
  }

  reset(): void {
    [this[STATE], this.#saved] = [initialState(this[UNITS]), []];
    this.beginPath();
    this[RECORD].clear();
  }

  getLineDash(): number[] {
    return this[STATE].dashes.map((each) => each / this[UNITS].length);
  }

  setLineDash(segments: number[]): void {
    const dashes = Array.isArray(segments) ? scaled(this[UNITS].length, ...segments) : undefined;
    if (dashes?.every((each) => each >= 0))
      this[STATE].dashes = dashes.length % 2 === 0 ? dashes : [...dashes, ...dashes];
  }

  getTransform(): Matrix2D {
    const matrix = new Matrix2D(this[UNITS]);
    matrix[INNER] = this[STATE].transform;
    return matrix;
  }

  resetTransform(): void {
    this[STATE].transform = IDENTITY;
  }

  setTransform(...given: [Matrix2D?] | Transform): void {
    if (given.length < 6) this[STATE].transform = transformOf(given[0]);
    else this.#transform(IDENTITY, given as Transform);
  }

  transform(...given: Transform): void {
    this.#transform(this[STATE].transform, given);
  }

  translate(x: number, y: number): void {
    this.transform(1, 0, 0, 1, x, y);
  }

  scale(x: number, y: number): void {
    this.transform(x, 0, 0, y, 0, 0);
  }

  rotate(angle: number): void {
    this.transform(...rotation(angle));
  }

  #transform(outer: Transform, [a, b, c, d, e, f]: Transform): void {
    const [linear, shift] = [scaled(1, a, b, c, d), scaled(this[UNITS].length, e, f)];
    const result = linear && shift && product(outer, [...linear, ...shift]);
    if (result?.every(isUsable))
      this[STATE].transform = result.every((each, index) => each === IDENTITY[index]) ? IDENTITY : result;
  }

  createLinearGradient(x0: number, y0: number, x1: number, y1: number): CanvasGradient | undefined {
    const at = scaled(this[UNITS].length, x0, y0, x1, y1);
    return at && new CanvasGradient('linear', at);
  }

  createRadialGradient(...[x0, y0, r0, x1, y1, r1]: number[]): CanvasGradient | undefined {
    const at = scaled(this[UNITS].length, x0, y0, Math.max(0, Number(r0)), x1, y1, Math.max(0, Number(r1)));
    return at && new CanvasGradient('radial', at);
  }

  createConicGradient(angle: number, x: number, y: number): CanvasGradient {
    const centre = scaled(this[UNITS].length, x, y) ?? [0, 0];
    return new CanvasGradient('conic', [isUsable(angle) ? angle : 0, ...centre]);
  }

  beginPath(): void {
    this[INNER] = new Trail();
  }

  /** Unlike a browser, the platform transforms a path when it is drawn, and not as it is built. */
  fill(pathOrRule?: Path2D | string, rule?: string): void {
    this.#drawTrail('fill', this.#trailOf(pathOrRule), (rule ?? pathOrRule) === 'evenodd');
  }

  stroke(path?: Path2D): void {
    this.#drawTrail('stroke', this.#trailOf(path));
  }

  clip(pathOrRule?: Path2D | string, rule?: string): void {
    const [trail, { transform, clipping }] = [this.#trailOf(pathOrRule), this[STATE]];
    const clip = { ...trail.outline((rule ?? pathOrRule) === 'evenodd'), transform };
    if (clipping.clips.some((each) => JSON.stringify(each) === JSON.stringify(clip))) return;
    if (clipping.clips.length === MOST_CLIPS)
      return warnOnce(
        `A canvas takes ${MOST_CLIPS} clips at once, and no more. Put each between save() and restore().`,
      );
    this[STATE].clipping = {
      clips: [...clipping.clips, clip],
      needs: [...clipping.needs, ...trail.needs],
      box: shared(clipping.box, boxUnder(transform, trail.box)),
      isExact: clipping.isExact && trail.rectangle !== undefined && keepsUpright(transform),
    };
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    this.#drawRect('fill', x, y, width, height);
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    this.#drawRect('stroke', x, y, width, height);
  }

  clearRect(x: number, y: number, width: number, height: number): void {
    const area = scaled(this[UNITS].length, x, y, width, height);
    if (area) this[DRAW]({ figure: { op: 'clear', area }, box: boxOf(area), isRectangle: true });
  }

  #trailOf(path: unknown): Trail {
    return (path instanceof Path2D ? path : this)[INNER];
  }

  #drawRect(op: 'fill' | 'stroke', x: number, y: number, width: number, height: number): void {
    const [area, trail] = [scaled(this[UNITS].length, x, y, width, height), new Trail()];
    if (area) trail.rect(area);
    this.#drawTrail(op, trail);
  }

  #drawTrail(op: 'fill' | 'stroke', trail: Trail, isEvenOdd = false): void {
    if (trail.isEmpty) return;
    const { box, needs, serial, rectangle } = trail;
    const figure = { op, outline: trail.outline(isEvenOdd) };
    this[DRAW]({ figure, box, needs, path: serial, isRectangle: rectangle !== undefined });
  }
}
