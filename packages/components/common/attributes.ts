import { optionsIn, colorOf, lengthOf, numberOf, textOf, aroundOf } from '../../arkui/index.js';
import { nameIn, oneOf, keywordIn } from '../enums/enums.js';
import { cornerOf, placeIn } from '../enums/places.js';
import { css, members, type Attributes } from '../tables/entries.js';

const CORNERS = ['topLeft', 'topRight', 'bottomRight', 'bottomLeft'];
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

const plain = (value: unknown): string | undefined => numberOf(value)?.toString();
const lengths = (value: unknown): string | undefined => aroundOf(value, lengthOf, '0');
const radii = (value: unknown): string | undefined => aroundOf(value, lengthOf, '0', CORNERS);
const colors = (value: unknown): string | undefined => aroundOf(value, colorOf, 'black');

const pointOf = (value: unknown): string =>
  ['x', 'y'].map((axis) => lengthOf(optionsIn(value)[axis]) ?? '0').join(' ');

function gradientOf(value: unknown): string | undefined {
  const { angle, direction, colors: stops } = optionsIn(value);
  if (!Array.isArray(stops)) return undefined;
  const list = (stops as unknown[][]).map(
    ([color, at]) => `${colorOf(color) ?? 'transparent'} ${100 * (numberOf(at) ?? 0)}%`,
  );
  return `linear-gradient(${angle === undefined ? (DIRECTIONS(direction) ?? '180deg') : `${numberOf(angle) ?? 180}deg`}, ${list.join(', ')})`;
}

export const COMMON_ATTRIBUTES: Attributes = {
  width: css('width', lengthOf),
  height: css('height', lengthOf),
  size: members({ width: ['width', lengthOf], height: ['height', lengthOf] }),
  constraintSize: members({
    minWidth: ['minWidth', lengthOf],
    maxWidth: ['maxWidth', lengthOf],
    minHeight: ['minHeight', lengthOf],
    maxHeight: ['maxHeight', lengthOf],
  }),
  aspectRatio: css('aspectRatio', plain),
  layoutWeight: (value) => ({ weight: numberOf(value) }),
  flexGrow: css('flexGrow', plain),
  flexShrink: css('flexShrink', plain),
  flexBasis: css('flexBasis', lengthOf),
  padding: css('padding', lengths),
  margin: css('margin', lengths),

  align: (value) => ({ style: { '--vertical': cornerOf(value)[0], '--horizontal': cornerOf(value)[1] } }),
  alignSelf: css('alignSelf', placeIn('ItemAlign')),
  position(value) {
    const { x, y, left = x, top = y, right, bottom } = optionsIn(value);
    const start = (given: unknown, end: unknown): string =>
      lengthOf(given) ?? (end === undefined ? '0' : 'auto');
    return {
      style: {
        position: 'absolute',
        left: start(left, right),
        top: start(top, bottom),
        right: lengthOf(right),
        bottom: lengthOf(bottom),
      },
    };
  },
  offset: css('translate', pointOf),
  translate: css('translate', pointOf),
  scale: css('scale', (value) => ['x', 'y'].map((axis) => numberOf(optionsIn(value)[axis]) ?? 1).join(' ')),
  rotate: css('rotate', (value) => `${numberOf(optionsIn(value).angle) ?? 0}deg`),
  zIndex: css('zIndex', plain),
  clip: css('overflow', (value) => (value ? 'clip' : undefined)),

  backgroundColor: css('backgroundColor', colorOf),
  linearGradient: css('backgroundImage', gradientOf),
  opacity: css('opacity', plain),
  shadow(value) {
    const { radius, color, offsetX, offsetY } = optionsIn(value);
    return {
      style: {
        boxShadow: `${[offsetX, offsetY, radius].map((each) => lengthOf(each) ?? '0').join(' ')} ${colorOf(color) ?? '#0006'}`,
      },
    };
  },

  border: members({
    width: ['borderWidth', lengths],
    color: ['borderColor', colors],
    radius: ['borderRadius', radii],
    style: ['borderStyle', keywordIn('BorderStyle')],
  }),
  borderWidth: css('borderWidth', lengths),
  borderColor: css('borderColor', colors),
  borderRadius: css('borderRadius', radii),
  borderStyle: css('borderStyle', keywordIn('BorderStyle')),

  visibility: (value) => ({
    style:
      nameIn('Visibility', value) === 'None'
        ? { display: 'none' }
        : { visibility: nameIn('Visibility', value) === 'Hidden' ? 'hidden' : undefined },
  }),
  enabled: (value) => ({ isDisabled: value === false }),
  id: (value) => ({ key: textOf(value) }),
  key: (value) => ({ key: textOf(value) }),
};
