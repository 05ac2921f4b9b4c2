// Turns a figure and a context's state into a mark, and works out what it touches and hides.
import type { Figure, Mark, Pen } from '../../../protocol/index.js';
import { boxUnder, EVERYWHERE, grown, IDENTITY, keepsUpright, shared, type Box } from './boxes.js';
import { cssOf } from './fonts.js';
import { paintOf } from './inks.js';
import type { Stock } from './materials.js';
import type { Stroke } from './record.js';
import { changed, shadowOf, spacingOf, type State } from './state.js';
import type { Units } from './units.js';

/** These change what is outside the figure too. */
const UNBOUNDED = new Set(['source-in', 'source-out', 'destination-in', 'destination-atop', 'copy']);

export interface Shape {
  figure: Figure;
  /** Before the transform, and without a line's width. */
  box: Box;
  /** Whether it fills its box. */
  isRectangle?: boolean;
  needs?: Stock[];
  /** The same for a path as it grows. */
  path?: number;
}

const isStroked = ({ op }: Figure): boolean => op === 'stroke' || op === 'strokeText';

function penFor(figure: Figure, state: State, units: Units): Pen {
  const spacing = 'text' in figure ? spacingOf(state) : 0;
  return {
    ...changed(state, 'globalCompositeOperation', 'filter'),
    ...(state.globalAlpha < 1 && { globalAlpha: Math.max(0, state.globalAlpha) }),
    ...shadowOf(state, units),
    ...(isStroked(figure) && {
      lineWidth: state.lineWidth * units.length,
      ...changed(state, 'lineCap', 'lineJoin', 'miterLimit'),
      ...(state.dashes.length > 0 && { lineDashOffset: state.lineDashOffset * units.length }),
    }),
    ...('text' in figure && {
      font: cssOf(state.parsedFont),
      ...changed(state, 'textAlign', 'textBaseline', 'direction'),
      ...(spacing !== 0 && { letterSpacing: `${spacing}px` }),
    }),
    ...(figure.op === 'image' && changed(state, 'imageSmoothingEnabled', 'imageSmoothingQuality')),
  };
}

function reachOf({ figure, box, isRectangle }: Shape, pen: Pen, { transform, clipping }: State): Box {
  if (pen.filter?.includes('blur') || UNBOUNDED.has(pen.globalCompositeOperation ?? '')) return clipping.box;
  const isOneLine = 'outline' in figure && /^M[^A-Z]+L\S+ [^A-Z ]+$/.test(figure.outline.data);
  const hasSpikes = pen.lineJoin === undefined && !isOneLine && !isRectangle;
  const line = ((pen.lineWidth ?? 0) / 2) * Math.max(Math.SQRT2, hasSpikes ? (pen.miterLimit ?? 10) : 0);
  const { shadowBlur = 0, shadowOffsetX = 0, shadowOffsetY = 0 } = pen;
  const shadow = 1.5 * shadowBlur + Math.max(Math.abs(shadowOffsetX), Math.abs(shadowOffsetY));
  return shared(grown(boxUnder(transform, grown(box, line)), shadow), clipping.box);
}

export function strokeOf(shape: Shape, state: State, units: Units): Stroke {
  const { figure, needs = [] } = shape;
  const { transform, clipping, dashes } = state;
  const isClearing = figure.op === 'clear';
  const paint =
    isClearing || figure.op === 'image'
      ? undefined
      : paintOf(isStroked(figure) ? state.strokeStyle : state.fillStyle);
  const pen = isClearing ? {} : penFor(figure, state, units);
  const style: Omit<Mark, 'op'> = {
    ...(paint && { ink: paint.ink }),
    ...(Object.keys(pen).length > 0 && { pen }),
    ...(isStroked(figure) && dashes.length > 0 && { dashes }),
    ...(transform !== IDENTITY && { transform }),
    ...(clipping.clips.length > 0 && { clips: clipping.clips }),
  };
  const isPlain = pen.globalCompositeOperation === undefined;
  const hides = isClearing || (isPlain && paint?.isSolid === true && !pen.filter && !('globalAlpha' in pen));
  const isWhole = shape.isRectangle && !isStroked(figure) && keepsUpright(transform) && clipping.isExact;
  let cover = hides && isWhole ? shared(boxUnder(transform, shape.box), clipping.box) : undefined;
  if (pen.globalCompositeOperation === 'copy' && clipping.box === EVERYWHERE) cover = EVERYWHERE;
  const isErasing = pen.globalCompositeOperation === 'destination-out';
  return {
    mark: { ...figure, ...style },
    box: reachOf(shape, pen, state),
    cover,
    needs: [...needs, ...(paint?.needs ?? []), ...clipping.needs],
    coat: hides && !pen.shadowColor ? 'solid' : isPlain || isErasing ? 'sheer' : undefined,
    lineage: figure.op === 'stroke' && shape.path ? `${shape.path}${JSON.stringify(style)}` : undefined,
  };
}
