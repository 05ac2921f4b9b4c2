// `position`, `offset` and `markAnchor`.
import type { Look, Style } from '../../arkui/index.js';
import { cssOf, DIMENSIONS, sidesOf, type Dimension, type Frame } from './frame.js';
import { resolved } from './sizing.js';

const EDGES = { width: ['left', 'right'], height: ['top', 'bottom'] } as const;
const SIDE_INDEX = { top: 0, right: 1, bottom: 2, left: 3 } as const;

const sum = (...lengths: string[]): string => {
  const terms = lengths.filter((length) => parseFloat(length) !== 0);
  return terms.length > 1 ? `calc(${terms.join(' + ')})` : (terms[0] ?? '0');
};

/** ArkUI measures from the parent's content, and CSS from its padding's outer edge. */
function fromContent(style: Style, dimension: Dimension, around: Frame): void {
  const padding = EDGES[dimension].map((edge) => sidesOf(around.style.padding)[SIDE_INDEX[edge]]);
  const both = sum(...padding);
  const ofContent = (length: string): string =>
    both === '0' || !/^-?[\d.]+%$/.test(length)
      ? length
      : `calc((100% - ${both}) * ${parseFloat(length) / 100})`;
  EDGES[dimension].forEach((edge, index) => {
    const length = style[edge];
    if (length !== undefined && length !== 'auto')
      style[edge] = sum(padding[index] ?? '0', ofContent(resolved(length, dimension, around)));
  });
  if (style[dimension] !== undefined) style[dimension] = ofContent(style[dimension]);
}

function position(style: Style, around: Frame): void {
  const isWrapped = !around.width.isSized || !around.height.isSized;
  // A stack is as large as its largest child, wherever that is put.
  if (
    isWrapped &&
    around.look.layout === 'stack' &&
    !around.look.isRelative &&
    style.left &&
    style.top &&
    !style.right &&
    !style.bottom
  ) {
    const [left, top] = [resolved(style.left, 'width', around), resolved(style.top, 'height', around)];
    Object.assign(style, { position: 'relative', placeSelf: 'start', left, top });
    return;
  }
  for (const dimension of DIMENSIONS) fromContent(style, dimension, around);
  // CSS would wrap it in what is left between its place and the parent's edge.
  style.width ??= style.aspectRatio && style.height ? 'auto' : 'max-content';
  if (!around.width.isSized && around.width.whole) style.maxWidth ??= cssOf(around.width.whole);
}

export function applyPlace({ position: given, anchor }: Look, style: Style, around: Frame): void {
  if (given) position(style, around);
  else if (style.position === undefined && style.left && style.top)
    [style.left, style.top] = [resolved(style.left, 'width', around), resolved(style.top, 'height', around)];
  if (!anchor) return;
  const [x = '0', y = '0'] = style.translate === undefined ? [] : sidesOf(style.translate);
  style.translate = [sum(x, `calc(-1 * ${anchor[0]})`), sum(y, `calc(-1 * ${anchor[1]})`)].join(' ');
}
