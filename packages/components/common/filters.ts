// Shadows, blurs and the other effects on what a component has drawn. Their lengths are in pixels.
import { colorOf, DENSITY, numberOf, optionsIn, pageFollows, warnOnce } from '../../arkui/index.js';
import { cssParts } from '../../protocol/index.js';
import { nameIn, oneOf } from '../enums/enums.js';
import { css, type Attribute, type Attributes } from '../tables/entries.js';
import { degreesOf } from './transforms.js';

const pixels = (given: unknown): string => `${(numberOf(given) ?? 0) / DENSITY}px`;

/** A device takes a radius, and CSS a standard deviation. */
const blurOf = (radius: unknown): string =>
  `blur(${+((Math.max(numberOf(radius) ?? 0, 0) * 0.577) / DENSITY).toFixed(2)}px)`;

const styledShadowOf = oneOf('ShadowStyle', {
  OUTER_DEFAULT_XS: '0 1px 4px #0000001a',
  OUTER_DEFAULT_SM: '0 2px 10px #0000001a',
  OUTER_DEFAULT_MD: '0 4px 20px #00000024',
  OUTER_DEFAULT_LG: '0 6px 30px #0000002e',
  OUTER_FLOATING_SM: '0 6px 14px #00000029',
  OUTER_FLOATING_MD: '0 10px 26px #00000033',
});

function shadowOf(value: unknown): string | undefined {
  const { radius, color, offsetX, offsetY } = optionsIn(value);
  if (radius === undefined) return styledShadowOf(value);
  if ((numberOf(radius) ?? 0) <= 0) return 'none';
  const painted = nameIn('ColoringStrategy', color) ? '#0006' : (colorOf(color) ?? '#000');
  return `${[offsetX, offsetY, radius].map(pixels).join(' ')} ${painted}`;
}

/** The radius of each material's blur, and how much it veils what is behind. */
function materialOf(style: unknown, options: unknown): { radius: number; veil: string } | undefined {
  const name = nameIn('BlurStyle', style)?.toUpperCase() ?? '';
  const level = ['ULTRA_THIN', 'THIN', 'REGULAR', 'THICK', 'ULTRA_THICK'].indexOf(
    name.replace(/^(BACKGROUND|COMPONENT)_/, ''),
  );
  if (level < 0) return undefined;
  const { scale, colorMode } = optionsIn(options);
  const share = Math.min(Math.max(numberOf(scale) ?? 1, 0), 1);
  const shade =
    nameIn('ThemeColorMode', colorMode)?.toUpperCase() === 'DARK' ? '26, 26, 26' : '255, 255, 255';
  return {
    radius: (30 + 20 * level) * share,
    veil: `rgba(${shade}, ${+((0.2 + 0.16 * level) * share).toFixed(2)})`,
  };
}

const filter = (name: string, neutral: number): Attribute =>
  css('filter', (value) => `${name}(${Math.max(numberOf(value) ?? neutral, 0)})`);

const BLENDS =
  /^(multiply|screen|overlay|darken|lighten|color-dodge|color-burn|(hard|soft)-light|difference|exclusion|hue|saturation|color|luminosity)$/;

const blendMode: Attribute = (value) => {
  const name = nameIn('BlendMode', value) ?? 'NONE';
  const mode = { PLUS: 'plus-lighter', MODULATE: 'multiply' }[name] ?? name.toLowerCase().replace('_', '-');
  if (BLENDS.test(mode) || name === 'PLUS') return { style: { mixBlendMode: mode } };
  if (name !== 'NONE' && name !== 'SRC_OVER') warnOnce(`BlendMode.${name} is drawn as SRC_OVER in softbus.`);
  return {};
};

/** Each of several attributes sets one function of the same CSS property. */
export function withFilter(earlier: string | undefined, later: string): string {
  const kept = cssParts(earlier ?? '').filter((each) => each.includes('('));
  return [...kept.filter((each) => !later.includes(each.slice(0, each.indexOf('(') + 1))), later].join(' ');
}

export const FILTER_ATTRIBUTES: Attributes = {
  opacity: css('opacity', (value) => numberOf(value)?.toString()),
  shadow: css('boxShadow', shadowOf),
  blur: css('filter', blurOf),
  foregroundEffect: css('filter', (value) => blurOf(optionsIn(value).radius)),
  foregroundBlurStyle: (style, options) => ({
    style: { filter: blurOf(materialOf(style, options)?.radius) },
  }),
  backdropBlur: css('backdropFilter', blurOf),
  backgroundBlurStyle(style, options) {
    const material = materialOf(style, options);
    if (!material) return {};
    const { radius, veil } = material;
    return {
      style: { backdropFilter: blurOf(radius), backgroundImage: `linear-gradient(${veil}, ${veil})` },
    };
  },
  backgroundEffect(value) {
    const { radius, saturation, brightness, color } = optionsIn(value);
    const veil = colorOf(color);
    return {
      style: {
        backdropFilter: `${blurOf((numberOf(radius) ?? 0) * DENSITY)} saturate(${numberOf(saturation) ?? 1}) brightness(${numberOf(brightness) ?? 1})`,
        backgroundImage: veil && `linear-gradient(${veil}, ${veil})`,
      },
    };
  },
  brightness: (value) =>
    (numberOf(value) ?? 1) > 2 && !pageFollows('brightnessIsUnbounded') ? {} : filter('brightness', 1)(value),
  lightUpEffect: filter('brightness', 1),
  contrast: filter('contrast', 1),
  grayscale: filter('grayscale', 0),
  saturate: filter('saturate', 1),
  sepia: filter('sepia', 0),
  invert: filter('invert', 0),
  hueRotate: css('filter', (value) => `hue-rotate(${degreesOf(value) ?? 0}deg)`),
  blendMode,
  advancedBlendMode: blendMode,
};
