import { colorOf, lengthOf, numberOf, optionsIn } from '../../arkui/index.js';
import { oneOf } from '../enums/enums.js';
import { degreesOf } from './transforms.js';

const DIRECTIONS = oneOf('GradientDirection', {
  Left: 'to left',
  Top: 'to top',
  Right: 'to right',
  Bottom: 'to bottom',
  LeftTop: 'to left top',
  LeftBottom: 'to left bottom',
  RightTop: 'to right top',
  RightBottom: 'to right bottom',
});

const percent = (share: number): string => `${+(100 * share).toFixed(3)}%`;

function gradient(
  shape: string,
  lead: string,
  options: Record<string, unknown>,
  placeOf = percent,
): string | undefined {
  const stops = options.metricsColors ?? options.colors;
  if (!Array.isArray(stops) || stops.length === 0) return undefined;
  const list = stops.map((stop) => {
    const share = Math.min(Math.max(numberOf(optionsIn(stop)[1]) ?? 0, 0), 1);
    return `${colorOf(optionsIn(stop)[0]) ?? 'transparent'} ${placeOf(share)}`;
  });
  // CSS wants two.
  if (list.length === 1) list.push(...list);
  return `${options.repeating === true ? 'repeating-' : ''}${shape}-gradient(${lead}, ${list.join(', ')})`;
}

const centreOf = ({ center }: Record<string, unknown>): string =>
  [0, 1].map((index) => lengthOf(optionsIn(center)[index]) ?? '50%').join(' ');

export function linearGradientOf(value: unknown): string | undefined {
  const options = optionsIn(value);
  const angle = degreesOf(options.angle);
  return gradient(
    'linear',
    angle === undefined ? (DIRECTIONS(options.direction) ?? '180deg') : `${angle}deg`,
    options,
  );
}

export function radialGradientOf(value: unknown): string | undefined {
  const options = optionsIn(value);
  const radius = lengthOf(options.radius) ?? '0px';
  return gradient('radial', `${radius} ${radius} at ${centreOf(options)}`, options);
}

/** ArkUI starts at three o'clock, and CSS at twelve. */
export function sweepGradientOf(value: unknown): string | undefined {
  const options = optionsIn(value);
  const [start = 0, end = 0, rotation = 0] = [options.start, options.end, options.rotation].map(degreesOf);
  const sweep = (end > start ? Math.min(end, 360) : 360) - start;
  return gradient(
    'conic',
    `from ${90 + rotation}deg at ${centreOf(options)}`,
    options,
    (share) => `${start + share * sweep}deg`,
  );
}
