import { DENSITY, lengthOf, numberOf, optionsIn, textOf } from '../../arkui/index.js';
import { css, type Attribute, type Attributes } from '../tables/entries.js';

const DEGREES: Partial<Record<string, number>> = { rad: 180 / Math.PI, grad: 0.9, turn: 360 };

/** A number is in degrees, and a string may name its unit. */
export function degreesOf(given: unknown): number | undefined {
  const amount = numberOf(given);
  return amount === undefined ? undefined : amount * (DEGREES[/[a-z]*$/.exec(textOf(given))?.[0] ?? ''] ?? 1);
}

/** As on a device, scale and rotation share one centre. */
function centreOf({ centerX, centerY }: Record<string, unknown>): string | undefined {
  if (centerX === undefined && centerY === undefined) return undefined;
  return `${lengthOf(centerX) ?? '50%'} ${lengthOf(centerY) ?? '50%'}`;
}

const rotate: Attribute = (value) => {
  const options = optionsIn(value);
  const transformOrigin = centreOf(options);
  if (['angleX', 'angleY', 'angleZ'].some((name) => name in options)) {
    const turns = ['X', 'Y', 'Z'].map(
      (axis) => `rotate${axis}(${degreesOf(options[`angle${axis}`]) ?? 0}deg)`,
    );
    return { style: { transform: turns.join(' '), transformOrigin } };
  }
  const [x = 0, y = 0, z = 0] = [options.x, options.y, options.z].map(numberOf);
  const axis = x === 0 && y === 0 && z >= 0 ? '' : `${x} ${y} ${z} `;
  return { style: { rotate: `${axis}${degreesOf(options.angle) ?? 0}deg`, transformOrigin } };
};

/** A matrix moves by pixels. */
function matrixOf(value: unknown): string | undefined {
  const cells = optionsIn(value).matrix4x4;
  if (!Array.isArray(cells) || cells.length !== 16) return undefined;
  const scaleAt = (index: number): number =>
    index === 15 ? 1 : index >= 12 ? 1 / DENSITY : index % 4 === 3 ? DENSITY : 1;
  return `matrix3d(${cells.map((cell, index) => (numberOf(cell) ?? 0) * scaleAt(index)).join(', ')})`;
}

export const TRANSFORM_ATTRIBUTES: Attributes = {
  translate: css('translate', (value) =>
    ['x', 'y'].map((axis) => lengthOf(optionsIn(value)[axis]) ?? '0').join(' '),
  ),
  scale: (value) => ({
    style: {
      scale: ['x', 'y'].map((axis) => numberOf(optionsIn(value)[axis] ?? value) ?? 1).join(' '),
      transformOrigin: centreOf(optionsIn(value)),
    },
  }),
  rotate,
  transform: css('transform', matrixOf),
  transform3D: css('transform', matrixOf),
};
