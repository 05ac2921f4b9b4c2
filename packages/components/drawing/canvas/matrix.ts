import type { Transform } from '../../../protocol/index.js';
import { IDENTITY, isUsable, product, rotation } from './boxes.js';
import { INNER, unitsOf, type Units } from './units.js';

const or = (value: unknown, otherwise: number): number => (isUsable(value) ? value : otherwise);

export class Matrix2D {
  scaleX = 1;
  rotateX = 0;
  rotateY = 0;
  scaleY = 1;
  translateX = 0;
  translateY = 0;
  readonly #units: Units;

  constructor(unit?: unknown) {
    this.#units = unitsOf(unit);
  }

  /** In vp. */
  get [INNER](): Transform {
    const { length } = this.#units;
    const [x, y] = [or(this.translateX, 0) * length, or(this.translateY, 0) * length];
    return [or(this.scaleX, 1), or(this.rotateX, 0), or(this.rotateY, 0), or(this.scaleY, 1), x, y];
  }

  set [INNER]([a, b, c, d, e, f]: Transform) {
    [this.scaleX, this.rotateX, this.rotateY, this.scaleY] = [a, b, c, d];
    [this.translateX, this.translateY] = [e / this.#units.length, f / this.#units.length];
  }

  identity(): this {
    this[INNER] = IDENTITY;
    return this;
  }

  /** One that has no inverse stays as it is. */
  invert(): this {
    const [a, b, c, d, e, f] = this[INNER];
    const size = a * d - b * c;
    if (size !== 0)
      this[INNER] = [
        d / size,
        -b / size,
        -c / size,
        a / size,
        (c * f - d * e) / size,
        (b * e - a * f) / size,
      ];
    return this;
  }

  multiply(other?: Matrix2D): this {
    return this.#after(transformOf(other));
  }

  /** By radians, about a point. */
  rotate(angle?: number, x?: number, y?: number): this {
    const [centreX, centreY] = [or(x, 0) * this.#units.length, or(y, 0) * this.#units.length];
    const turned = product(rotation(or(angle, 0)), [1, 0, 0, 1, -centreX, -centreY]);
    return this.#after(product([1, 0, 0, 1, centreX, centreY], turned));
  }

  translate(x?: number, y?: number): this {
    return this.#after([1, 0, 0, 1, or(x, 0) * this.#units.length, or(y, 0) * this.#units.length]);
  }

  scale(x?: number, y?: number): this {
    return this.#after([or(x, 1), 0, 0, or(y, 1), 0, 0]);
  }

  #after(inner: Transform): this {
    this[INNER] = product(this[INNER], inner);
    return this;
  }
}

export const transformOf = (given: unknown): Transform =>
  given instanceof Matrix2D ? given[INNER] : IDENTITY;
