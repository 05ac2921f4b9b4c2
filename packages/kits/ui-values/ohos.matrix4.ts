// @module @ohos.matrix4
// @kit ArkUI
// @works Whole

import { mat3, mat4, vec3 } from 'gl-matrix';
import { warn } from '../../runtime/index.js';

interface Point {
  x: number;
  y: number;
}

export interface TranslateOption extends Partial<Point> {
  z?: number;
}

export interface ScaleOption extends TranslateOption {
  centerX?: number;
  centerY?: number;
}

export interface RotateOption extends ScaleOption {
  /** In degrees. */
  angle?: number;
}

export interface PolyToPolyOptions {
  src: Point[];
  srcIndex?: number;
  dst: Point[];
  dstIndex?: number;
  pointCount?: number;
}

/** Plain numbers, as the library's own arrays have single precision. */
const unit = (): number[] => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const shift = (x: number, y: number, z = 0): mat4 => mat4.fromTranslation(unit(), [x, y, z]);

/** The plane's map from the unit square to these corners. Fewer than four fix less of it. */
function squareTo(points: Point[]): number[] {
  const [a = { x: 0, y: 0 }] = points;
  const b = points[1] ?? { x: a.x + 1, y: a.y };
  const [, , c = { x: a.x - (b.y - a.y), y: a.y + (b.x - a.x) }, d] = points;
  if (!d) return [b.x - a.x, b.y - a.y, 0, c.x - a.x, c.y - a.y, 0, a.x, a.y, 1];
  const [sumX, sumY] = [a.x - b.x + c.x - d.x, a.y - b.y + c.y - d.y];
  const determinant = (b.x - c.x) * (d.y - c.y) - (d.x - c.x) * (b.y - c.y);
  const g = (sumX * (d.y - c.y) - (d.x - c.x) * sumY) / determinant;
  const h = ((b.x - c.x) * sumY - sumX * (b.y - c.y)) / determinant;
  return [
    b.x - a.x + g * b.x,
    b.y - a.y + g * b.y,
    g,
    d.x - a.x + h * d.x,
    d.y - a.y + h * d.y,
    h,
    a.x,
    a.y,
    1,
  ];
}

/** Each step changes the matrix itself, and takes effect after those before it. */
export class Matrix4Transit {
  /** Column by column. */
  matrix4x4: number[];

  constructor(values = unit()) {
    this.matrix4x4 = [...values];
  }

  copy(): Matrix4Transit {
    return new Matrix4Transit(this.matrix4x4);
  }

  invert(): this {
    if (!mat4.invert(this.matrix4x4, this.matrix4x4)) this.matrix4x4 = unit();
    return this;
  }

  combine(other: Matrix4Transit): this {
    return this.#then(other.matrix4x4);
  }

  translate({ x = 0, y = 0, z = 0 }: TranslateOption = {}): this {
    return this.#then(shift(x, y, z));
  }

  scale({ x = 1, y = 1, z = 1, ...centre }: ScaleOption = {}): this {
    return this.#around(centre, mat4.fromScaling(unit(), [x, y, z]));
  }

  rotate({ x = 0, y = 0, z = 0, angle = 0, ...centre }: RotateOption = {}): this {
    const turn = unit();
    mat4.fromRotation(turn, (angle * Math.PI) / 180, [x, y, z]);
    return this.#around(centre, turn);
  }

  skew(x: number, y: number): this {
    return this.#then([1, y, 0, 0, x, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  }

  transformPoint([x, y]: [number, number]): [number, number] {
    const point: [number, number, number] = [x, y, 0];
    vec3.transformMat4(point, point, this.matrix4x4);
    return [point[0], point[1]];
  }

  setPolyToPoly({ src, dst, srcIndex = 0, dstIndex = 0, pointCount = src.length }: PolyToPolyOptions): this {
    const [from, to] = [
      src.slice(srcIndex, srcIndex + pointCount),
      dst.slice(dstIndex, dstIndex + pointCount),
    ];
    const map = squareTo(from);
    if (pointCount > 4 || from.length + to.length < 2 * pointCount || !mat3.invert(map, map)) {
      warn('setPolyToPoly changes nothing. Give up to 4 points in each of src and dst, no three in a line.');
      return this;
    }
    mat3.multiply(map, squareTo(to), map);
    const [a = 1, b = 0, c = 0, d = 0, e = 1, f = 0, g = 0, h = 0, i = 1] = map;
    return this.#then([a, b, 0, c, d, e, 0, f, 0, 0, 1, 0, g, h, 0, i]);
  }

  #around({ centerX = 0, centerY = 0 }: ScaleOption, step: mat4): this {
    return this.#then(shift(-centerX, -centerY)).#then(step).#then(shift(centerX, centerY));
  }

  #then(step: mat4): this {
    mat4.multiply(this.matrix4x4, step, this.matrix4x4);
    return this;
  }
}

export const identity = (): Matrix4Transit => new Matrix4Transit();

export function init(values: number[]): Matrix4Transit {
  if (Array.isArray(values) && values.length === 16) return new Matrix4Transit(values);
  warn('matrix4.init takes 16 numbers, and gives the identity for anything else.');
  return identity();
}

/** The deprecated forms start from the identity. */
export const copy = identity;
export const invert = identity;
export const combine = (other: Matrix4Transit): Matrix4Transit => identity().combine(other);
export const translate = (options: TranslateOption): Matrix4Transit => identity().translate(options);
export const scale = (options: ScaleOption): Matrix4Transit => identity().scale(options);
export const rotate = (options: RotateOption): Matrix4Transit => identity().rotate(options);
export const transformPoint = (point: [number, number]): [number, number] => identity().transformPoint(point);
