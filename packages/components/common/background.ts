// What is painted behind a component and on its border. The console loads the pictures.
import { colorOf, imageOf, lengthOf, optionsIn, warnOnce, type BehaviourKind } from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import { keywordIn, oneOf } from '../enums/enums.js';
import { css, read, type Attribute, type Attributes } from '../tables/entries.js';
import { sizeOf, widths } from './edges.js';
import { linearGradientOf, radialGradientOf, sweepGradientOf } from './gradients.js';
import { alignmentOf } from './place.js';
import { underlay } from './underlay.js';

const repeatOf = oneOf('ImageRepeat', { X: 'repeat-x', Y: 'repeat-y', XY: 'repeat' });
const fitOf = oneOf('ImageSize', { Cover: 'cover', Contain: 'contain', FILL: '100% 100%' });
const SHARES: Partial<Record<string, string>> = { start: '0%', 'safe center': '50%', 'safe end': '100%' };

function pictureSizeOf(given: unknown): string {
  const { width, height } = optionsIn(given);
  return (
    fitOf(given) ??
    [width, height].map((each) => (parseFloat(sizeOf(each) ?? '0') === 0 ? 'auto' : sizeOf(each))).join(' ')
  );
}

function picturePlaceOf(given: unknown): string {
  if (given === undefined || isObject(given))
    return ['x', 'y'].map((axis) => lengthOf(optionsIn(given)[axis]) ?? '0').join(' ');
  return alignmentOf(given)
    .reverse()
    .map((each) => SHARES[each])
    .join(' ');
}

/** The picture is the first layer, over any gradient. */
const picture: BehaviourKind = (widget) => ({
  decorate(node) {
    const { draft } = widget;
    const [source, options] = draft.argumentsOf('backgroundImage') ?? [];
    node.backgroundImage = imageOf(source);
    if (node.backgroundImage === undefined && isObject(source) && !('id' in source))
      warnOnce('A PixelMap is not drawn as a backgroundImage. Show it in an Image.');
    if (node.backgroundImage === undefined) return;
    Object.assign(node.style, {
      backgroundSize: `${pictureSizeOf(draft.attribute('backgroundImageSize'))}, auto`,
      backgroundPosition: `${picturePlaceOf(draft.attribute('backgroundImagePosition'))}, 0 0`,
      backgroundRepeat: repeatOf(optionsIn(options).repeat ?? options) ?? 'no-repeat',
      backgroundOrigin: 'border-box',
    });
  },
});

const borderImage: Attribute = (value) => {
  const { source, slice, width, outset, repeat, fill } = optionsIn(value);
  const gradient = linearGradientOf(source);
  const slices = aroundSlices(slice);
  return {
    node: { borderImage: gradient ? undefined : imageOf(source) },
    style: {
      borderImageSource: gradient,
      borderImageSlice: `${slices}${fill === true ? ' fill' : ''}`,
      borderImageWidth: widths(width),
      borderImageOutset: widths(outset),
      borderImageRepeat: keywordIn('RepeatMode')(repeat),
    },
  };
};

const aroundSlices = (slice: unknown): string =>
  (lengthOf(slice) ?? widths(slice) ?? '0').replaceAll('px', '');

export const BACKGROUND_ATTRIBUTES: Attributes = {
  backgroundColor: css('backgroundColor', colorOf),
  background: (content) =>
    typeof (optionsIn(content).builder ?? content) === 'function'
      ? { behaviour: underlay }
      : { style: { backgroundColor: colorOf(content) } },
  linearGradient: css('backgroundImage', linearGradientOf),
  radialGradient: css('backgroundImage', radialGradientOf),
  sweepGradient: css('backgroundImage', sweepGradientOf),
  ...read('backgroundImage', picture),
  ...read('backgroundImageSize backgroundImagePosition'),
  borderImage,
};
