import svgpath from 'svgpath';
import type { Area, Outline, Transform } from '../../../protocol/index.js';
import { boxOf, isUsable, joined, NOWHERE, rounded, type Box } from './boxes.js';
import { stockOf, type Stock } from './materials.js';

const SEGMENTS_IN_PIECE = 32;
const TURN = 2 * Math.PI;

type Point = readonly [x: number, y: number];

/** A centre, two radii, and the angle by which it is turned. */
export type Oval = readonly [x: number, y: number, radiusX: number, radiusY: number, turn: number];

/** How far an arc goes, with the sign of its direction. */
function sweepOf(start: number, end: number, isBackwards: boolean): number {
  const ahead = isBackwards ? start - end : end - start;
  const rest = ahead % TURN;
  const sweep = ahead >= TURN || (ahead < 0 && rest === 0) ? TURN : (rest + TURN) % TURN;
  return isBackwards ? -sweep : sweep;
}

let lastSerial = 0;

/** A path as SVG data, with a box that holds it. It only grows. */
export class Trail {
  readonly serial = ++lastSerial;
  box: Box = NOWHERE;
  /** Set while the path is one rectangle. */
  rectangle: Box | undefined;
  /** All but the last few segments. */
  #piece: Stock | undefined;
  #segments: string[] = [];
  #start: Point | undefined;
  #at: Point | undefined;

  get isEmpty(): boolean {
    return this.#at === undefined;
  }

  get data(): string {
    const pieces = [this.#segments.join('')];
    for (let piece = this.#piece; piece?.entry.op === 'piece'; piece = piece.needs[0])
      pieces.push(piece.entry.data);
    return pieces.reverse().join('');
  }

  get needs(): Stock[] {
    return this.#piece ? [this.#piece] : [];
  }

  outline(isEvenOdd = false): Outline {
    return {
      ...(this.#piece && { after: this.#piece.key }),
      data: this.#segments.join(''),
      ...(isEvenOdd && { isEvenOdd }),
    };
  }

  moveTo(x: number, y: number): void {
    this.#start = [x, y];
    this.#add('M', [x, y]);
  }

  /** A line or a curve, by its SVG letter. As on the platform, the first starts at the origin. */
  go(letter: 'L' | 'Q' | 'C', ...points: Point[]): void {
    if (!this.#at) this.moveTo(0, 0);
    this.#add(letter, ...points);
  }

  close(): void {
    if (!this.#at) return;
    const { rectangle } = this;
    this.#add('Z');
    [this.#at, this.rectangle] = [this.#start, rectangle];
  }

  rect(area: Area): void {
    const [[x, y, width, height], wasEmpty] = [area, this.isEmpty];
    this.moveTo(x, y);
    this.go('L', [x + width, y], [x + width, y + height], [x, y + height]);
    this.close();
    if (wasEmpty) this.rectangle = boxOf(area);
  }

  /** The radii go clockwise from the top left. */
  roundRect(area: Area, radii: readonly [Point, Point, Point, Point]): void {
    const [left, top, right, bottom] = boxOf(area);
    const [a, b, c, d] = radii;
    const [width, height] = [right - left, bottom - top];
    const fits = [
      width / (a[0] + b[0]),
      height / (b[1] + c[1]),
      width / (c[0] + d[0]),
      height / (d[1] + a[1]),
    ];
    const fit = Math.min(1, ...fits.filter((each) => each >= 0));
    const corner = (x: number, y: number, [rx, ry]: Point, quarter: number): void => {
      const inwards = [x === left ? rx : -rx, y === top ? ry : -ry] as const;
      const oval: Oval = [x + inwards[0] * fit, y + inwards[1] * fit, rx * fit, ry * fit, 0];
      this.arc(oval, (quarter * TURN) / 4, ((quarter + 1) * TURN) / 4, false);
    };
    this.moveTo(left + a[0] * fit, top);
    corner(right, top, b, 3);
    corner(right, bottom, c, 0);
    corner(left, bottom, d, 1);
    corner(left, top, a, 2);
    this.close();
  }

  arc([x, y, radiusX, radiusY, turn]: Oval, start: number, end: number, isBackwards: boolean): void {
    const pointAt = (angle: number): Point => {
      const [along, across] = [radiusX * Math.cos(angle), radiusY * Math.sin(angle)];
      return [
        x + along * Math.cos(turn) - across * Math.sin(turn),
        y + along * Math.sin(turn) + across * Math.cos(turn),
      ];
    };
    if (this.#at) this.go('L', pointAt(start));
    else this.moveTo(...pointAt(start));
    // SVG finds an arc's centre from its ends, which is exact only for short arcs.
    const sweep = sweepOf(start, end, isBackwards);
    const steps = Math.ceil(Math.abs(sweep) / (TURN / 4) - 1e-9);
    const head = `A${[radiusX, radiusY, (turn * 360) / TURN].map(rounded).join(' ')} 0 ${isBackwards ? 0 : 1} `;
    for (let step = 1; step <= steps; step++) this.#add(head, pointAt(start + (sweep * step) / steps));
    const reach = Math.max(radiusX, radiusY);
    this.box = joined(this.box, [x - reach, y - reach, x + reach, y + reach]);
  }

  arcTo(corner: Point, next: Point, radius: number): void {
    if (!this.#at) return this.moveTo(...corner);
    const towards = ([x, y]: Point): number => Math.atan2(y - corner[1], x - corner[0]);
    const isAtCorner = ([x, y]: Point): boolean => x === corner[0] && y === corner[1];
    const [back, ahead] = [towards(this.#at), towards(next)];
    const opening = Math.atan2(Math.sin(ahead - back), Math.cos(ahead - back));
    if (radius === 0 || isAtCorner(this.#at) || isAtCorner(next) || Math.abs(Math.sin(opening)) < 1e-9)
      return this.go('L', corner);
    const [middle, away] = [back + opening / 2, radius / Math.abs(Math.sin(opening / 2))];
    const square = (Math.sign(opening) * TURN) / 4;
    const [x, y] = [corner[0] + away * Math.cos(middle), corner[1] + away * Math.sin(middle)];
    this.arc([x, y, radius, radius, 0], back - square, ahead + square, opening > 0);
  }

  /** Adds SVG path data, as far as it is well formed. */
  append(data: string, transform: Transform): void {
    const path = svgpath(data).abs().unshort().unarc().matrix(transform);
    path.iterate(([letter, ...numbers], _index, x, y) => {
      const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = numbers;
      if (!numbers.every(isUsable)) return;
      if (letter === 'M') this.moveTo(a, b);
      else if (letter === 'L') this.go('L', [a, b]);
      else if (letter === 'H') this.go('L', [a, y]);
      else if (letter === 'V') this.go('L', [x, a]);
      else if (letter === 'Q') this.go('Q', [a, b], [c, d]);
      else if (letter === 'C') this.go('C', [a, b], [c, d], [e, f]);
      else this.close();
    });
  }

  #add(head: string, ...points: Point[]): void {
    if (this.#segments.length === SEGMENTS_IN_PIECE) {
      this.#piece = stockOf({ op: 'piece', ...this.outline() }, this.needs);
      this.#segments = [];
    }
    this.#segments.push(head + points.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join(' '));
    for (const [x, y] of points) this.box = joined(this.box, [x, y, x, y]);
    this.#at = points.at(-1);
    this.rectangle = undefined;
  }
}
