// The calls that build a path. One with a number that is missing or not finite does nothing.
import { warnOnce } from '../../../arkui/index.js';
import { BusinessError } from '../../../protocol/index.js';
import { IDENTITY, isUsable } from './boxes.js';
import { transformOf, type Matrix2D } from './matrix.js';
import { Trail } from './trail.js';
import { INNER, unitsOf, type Units } from './units.js';

const BAD_RADII = 103_701;

export const UNITS = Symbol('units');

/** Each times the factor, or undefined if one is no number. */
export function scaled<Values extends unknown[]>(
  factor: number,
  ...values: Values
): { [Index in keyof Values]: number } | undefined {
  const numbers = values.map((each) => (typeof each === 'string' ? parseFloat(each) : each));
  return numbers.every(isUsable)
    ? (numbers.map((each) => each * factor) as { [Index in keyof Values]: number })
    : undefined;
}

export class CanvasPath {
  [INNER] = new Trail();
  readonly [UNITS]: Units;

  constructor(unit: unknown) {
    this[UNITS] = unitsOf(unit);
  }

  moveTo(x: number, y: number): void {
    const point = scaled(this[UNITS].length, x, y);
    if (point) this[INNER].moveTo(...point);
  }

  lineTo(x: number, y: number): void {
    const point = scaled(this[UNITS].length, x, y);
    if (point) this[INNER].go('L', point);
  }

  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): void {
    const at = scaled(this[UNITS].length, controlX, controlY, x, y);
    if (at) this[INNER].go('Q', [at[0], at[1]], [at[2], at[3]]);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const at = scaled(this[UNITS].length, x1, y1, x2, y2, x, y);
    if (at) this[INNER].go('C', [at[0], at[1]], [at[2], at[3]], [at[4], at[5]]);
  }

  arc(x: number, y: number, radius: number, start: number, end: number, isBackwards?: boolean): void {
    this.ellipse(x, y, radius, radius, 0, start, end, isBackwards);
  }

  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    turn: number,
    start: number,
    end: number,
    isBackwards?: boolean,
  ): void {
    const [oval, angles] = [scaled(this[UNITS].length, x, y, radiusX, radiusY), scaled(1, turn, start, end)];
    if (oval && angles && radiusX >= 0 && radiusY >= 0)
      this[INNER].arc([...oval, angles[0]], angles[1], angles[2], Boolean(isBackwards));
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    const at = scaled(this[UNITS].length, x1, y1, x2, y2, radius);
    if (at && radius >= 0) this[INNER].arcTo([at[0], at[1]], [at[2], at[3]], at[4]);
  }

  rect(x: number, y: number, width: number, height: number): void {
    const area = scaled(this[UNITS].length, x, y, width, height);
    if (area) this[INNER].rect(area);
  }

  roundRect(x: number, y: number, width: number, height: number, radii: number | number[] = 0): void {
    const given = [radii].flat().map((each) => (isUsable(each) ? each * this[UNITS].length : 0));
    if (given.length === 0 || given.length > 4 || given.some((each) => each < 0)) {
      warnOnce('roundRect takes one to four radii, and none below 0.');
      throw new BusinessError(BAD_RADII, 'Parameter error.');
    }
    const [a = 0, b = a, c = a, d = b] = given;
    const area = scaled(this[UNITS].length, x, y, width, height);
    if (area)
      this[INNER].roundRect(area, [
        [a, a],
        [b, b],
        [c, c],
        [d, d],
      ]);
  }

  closePath(): void {
    this[INNER].close();
  }
}

export class Path2D extends CanvasPath {
  /** From nothing, a path or SVG path data, and then a unit. The data are in pixels whatever the unit. */
  constructor(source?: unknown, unit?: unknown) {
    super(unit ?? source);
    const { pixel } = this[UNITS];
    if (typeof source === 'string') this[INNER].append(source, [pixel, 0, 0, pixel, 0, 0]);
    if (source instanceof Path2D) this[INNER].append(source[INNER].data, IDENTITY);
  }

  addPath(path: Path2D, transform?: Matrix2D): void {
    if (path instanceof Path2D) this[INNER].append(path[INNER].data, transformOf(transform));
  }
}
