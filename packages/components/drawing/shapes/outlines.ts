// The outline of each kind of shape. A component and an object give their settings in the same way.
import { DENSITY, optionsIn, textOf } from '../../../arkui/index.js';
import { vpOf } from '../../scrolling/lengths.js';
import { Trail } from '../canvas/trail.js';
import type { Size } from '../sized.js';

/** Its options and then its attributes, in the order given. */
export type Settings = readonly (readonly [name: string, value: unknown])[];

type Point = [x: number, y: number];

export const lastOf = (settings: Settings, name: string): unknown =>
  settings.findLast(([each]) => each === name)?.[1];

const listOf = (given: unknown): unknown[] => (Array.isArray(given) ? given : []);

const pointOf = (given: unknown, { width, height }: Size): Point => [
  vpOf(listOf(given)[0], width) ?? 0,
  vpOf(listOf(given)[1], height) ?? 0,
];

function radiiOf(settings: Settings, size: Size): [Point, Point, Point, Point] {
  const radii: [Point, Point, Point, Point] = [
    [-1, -1],
    [-1, -1],
    [-1, -1],
    [-1, -1],
  ];
  for (const [name, value] of settings)
    radii.forEach((corner, index) => {
      const own = name === 'radius' && Array.isArray(value) ? listOf(value)[index] : value;
      const [x, y] = Array.isArray(own) ? listOf(own) : [own, own];
      if (name === 'radius' || name === 'radiusWidth') corner[0] = vpOf(x, size.width) ?? -1;
      if (name === 'radius' || name === 'radiusHeight') corner[1] = vpOf(y, size.height) ?? -1;
    });
  // One that is not given is as the other.
  for (const corner of radii) {
    const [x, y] = corner;
    [corner[0], corner[1]] = [Math.max(0, x < 0 ? y : x), Math.max(0, y < 0 ? x : y)];
  }
  return radii;
}

function through(trail: Trail, [first, ...rest]: Point[]): void {
  if (first) trail.moveTo(...first);
  for (const point of rest) trail.go('L', point);
}

const pointsOf = (settings: Settings, size: Size): Point[] =>
  listOf(lastOf(settings, 'points')).map((each) => pointOf(each, size));

function oval(trail: Trail, { width, height }: Size, radiusX: number, radiusY: number): void {
  trail.arc([width / 2, height / 2, radiusX, radiusY, 0], 0, 2 * Math.PI, false);
  trail.close();
}

const FORMS = {
  Circle(trail, _settings, size) {
    const radius = Math.min(size.width, size.height) / 2;
    oval(trail, size, radius, radius);
  },
  Ellipse: (trail, _settings, size) => oval(trail, size, size.width / 2, size.height / 2),
  Rect(trail, settings, size) {
    const radii = radiiOf(settings, size);
    if (radii.flat().some(Boolean)) trail.roundRect([0, 0, size.width, size.height], radii);
    else trail.rect([0, 0, size.width, size.height]);
  },
  Line: (trail, settings, size) =>
    through(
      trail,
      ['startPoint', 'endPoint'].map((name) => pointOf(lastOf(settings, name), size)),
    ),
  Polyline: (trail, settings, size) => through(trail, pointsOf(settings, size)),
  Polygon(trail, settings, size) {
    through(trail, pointsOf(settings, size));
    trail.close();
  },
  // The platform reads commands in pixels.
  Path: (trail, settings) =>
    trail.append(textOf(lastOf(settings, 'commands')), [1 / DENSITY, 0, 0, 1 / DENSITY, 0, 0]),
} satisfies Record<string, (trail: Trail, settings: Settings, size: Size) => void>;

export type Form = keyof typeof FORMS;

export function outlineOf(form: Form, settings: Settings, size: Size): Trail {
  const trail = new Trail();
  FORMS[form](trail, settings, size);
  return trail;
}

export const settingsIn = (options: unknown): [string, unknown][] => Object.entries(optionsIn(options));
