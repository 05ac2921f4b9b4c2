import { colorOf, DENSITY, imageOf, optionsIn, pageFollows, warnOnce } from '../../../arkui/index.js';
import type { BehaviourKind, Widget } from '../../../arkui/index.js';
import { BusinessError } from '../../../protocol/index.js';
import { keepRatio, restyle, roomAround } from '../../controls/defaults.js';
import { pictureSizeOf } from '../../drawing/picture-size.js';
import { nameIn, oneOf } from '../../enums/enums.js';
import type { Size } from '../../geometry/alone.js';
import { rectOf } from '../../geometry/measures.js';
import { css, hints, read, type Attributes, type Component } from '../../tables/entries.js';
import { SPAN_ATTRIBUTES } from '../text.js';

const FITS = oneOf('ImageFit', {
  Contain: 'contain',
  Cover: 'cover',
  Auto: 'contain',
  Fill: 'fill',
  ScaleDown: 'scale-down',
});
const PLACES = oneOf('ImageFit', {
  TOP_START: 'left top',
  TOP: 'top',
  TOP_END: 'right top',
  START: 'left',
  END: 'right',
  BOTTOM_START: 'left bottom',
  BOTTOM: 'bottom',
  BOTTOM_END: 'right bottom',
});

/** In px. Undefined if there is no image, or its bytes are no picture. */
function sizeOf(image: string | undefined): Size | undefined {
  const size = image === undefined ? undefined : pictureSizeOf(image);
  if (image !== undefined && !size)
    warnOnce(`The image ${image.slice(0, 60)} is not drawn: it is no picture.`);
  return size;
}

function completionOf(widget: Widget, { width, height }: Size): object {
  const rect = rectOf(widget);
  const [componentWidth, componentHeight] = [rect.width * DENSITY, rect.height * DENSITY];
  const [across, down] = [componentWidth / width, componentHeight / height];
  const [least, most] = [Math.min(across, down), Math.max(across, down)];
  const fit = widget.look.style.objectFit ?? '';
  const scale = { contain: least, cover: most, 'scale-down': Math.min(least, 1) }[fit] ?? 1;
  const [contentWidth, contentHeight] =
    fit === 'fill' ? [componentWidth, componentHeight] : [width * scale, height * scale];
  return {
    width,
    height,
    componentWidth,
    componentHeight,
    contentWidth,
    contentHeight,
    contentOffsetX: (componentWidth - contentWidth) / 2,
    contentOffsetY: (componentHeight - contentHeight) / 2,
  };
}

function reportFailure(widget: Widget): void {
  const { width, height } = rectOf(widget);
  const message = 'Failed to load the image.';
  const error = new BusinessError(102010, message);
  widget.emit('onError', {
    componentWidth: width * DENSITY,
    componentHeight: height * DENSITY,
    message,
    error,
  });
}

function fillWidth(widget: Widget): void {
  const { look, parent } = widget;
  if (look.style.width ?? look.style.height ?? look.weight ?? look.hasRatio) return;
  if (parent?.look.layout === 'row') return;
  const { width, height } = roomAround(widget);
  restyle(widget, { width: `${width}px`, maxHeight: `${height}px` });
}

/** A grid with both templates decides the size of its cells, at every API level. */
function fillsCell({ parent, look }: Widget): boolean {
  const grid = parent?.draft.type === 'GridItem' ? parent.parent?.draft : undefined;
  return (
    Boolean(grid?.attribute('rowsTemplate') && grid.attribute('columnsTemplate')) &&
    (look.style.width ?? look.style.height ?? look.style.aspectRatio) === undefined
  );
}

const image: BehaviourKind = (widget) => {
  let loaded: { name: string | undefined; size: Size | undefined; isReported: boolean } | undefined;
  return {
    update() {
      const { draft, look } = widget;
      const [source] = draft.args;
      const name = look.image ?? (typeof source === 'string' ? source : undefined);
      if (!loaded || loaded.name !== name) loaded = { name, size: sizeOf(look.image), isReported: false };
      if (!loaded.size) look.image = imageOf(draft.attribute('alt'));
      const size = loaded.size ?? sizeOf(look.image);
      if (!size) return;
      const isOriginal = draft.type === 'ImageSpan' || draft.attribute('fitOriginalSize') === true;
      if (!isOriginal && fillsCell(widget))
        restyle(widget, { width: '100%', height: '100%', minHeight: '0' });
      else if (!isOriginal && !pageFollows('imagesKeepTheirRatio')) fillWidth(widget);
      keepRatio(widget, size.width / size.height, isOriginal ? size.width / DENSITY : undefined);
      restyle(widget, { '--natural': `${size.width / DENSITY}px ${size.height / DENSITY}px` });
    },
    laidOut() {
      if (!loaded || loaded.isReported) return;
      loaded.isReported = true;
      const { draft } = widget;
      if (loaded.size && draft.attribute('onComplete')) {
        const completion = completionOf(widget, loaded.size);
        // Once when the data is there, and once when it is decoded.
        for (const loadingStatus of [0, 1]) widget.emit('onComplete', { ...completion, loadingStatus });
      } else if (
        !loaded.size &&
        draft.attribute('onError') &&
        nameIn('ImageContent', draft.args[0]) !== 'EMPTY'
      ) {
        reportFailure(widget);
      }
    },
  };
};

/** A colour matrix of four rows of five. */
export class ColorFilter {
  readonly matrix: unknown;

  constructor(matrix: unknown) {
    this.matrix = matrix;
  }
}

function matrixOf(given: unknown): string | undefined {
  const matrix = Array.isArray(given) ? given : optionsIn(given).matrix;
  if (Array.isArray(matrix) && matrix.length === 20) return matrix.map((each) => Number(each) || 0).join(' ');
  if (given) warnOnce("An Image's colorFilter is drawn only if it is a matrix of 20 numbers.");
  return undefined;
}

const SHARED: Attributes = {
  ...read('alt onComplete onError'),
  objectFit: (given) =>
    nameIn('ImageFit', given)
      ? { style: { objectFit: FITS(given) ?? 'none', objectPosition: PLACES(given) } }
      : {},
  colorFilter: css('--matrix', matrixOf),
};

/** `app.media.back` and `/common/back.png` are both `back`. */
function nameOf(source: unknown): string | undefined {
  const { params } = optionsIn(source);
  const named: unknown = Array.isArray(params) ? params[0] : source;
  if (typeof named !== 'string' || named.startsWith('data:')) return undefined;
  const [, resource] = /\.media\.(\w+)$/.exec(named) ?? [];
  return resource ?? (named.slice(named.lastIndexOf('/') + 1).replace(/\.\w+(\?.*)?$/, '') || undefined);
}

const create: Component['create'] = (source) => ({
  kind: 'image',
  image: imageOf(source),
  node: { picture: nameOf(source) },
  style: { objectFit: 'cover' },
  behaviour: image,
});

export const IMAGE: Component = {
  create,
  attributes: {
    ...SHARED,
    ...read('fitOriginalSize'),
    ...hints(`autoResize interpolation sourceSize syncLoad copyOption draggable matchTextDirection edgeAntialiasing
      dynamicRangeMode hdrBrightness enhancedImageQuality privacySensitive`),
    fillColor: css('--fill', colorOf),
    objectRepeat: css('--repeat', oneOf('ImageRepeat', { X: 'repeat-x', Y: 'repeat-y', XY: 'repeat' })),
    renderMode: css(
      '--matrix',
      oneOf('ImageRenderMode', { Template: `${'0.3 0.59 0.11 0 0 '.repeat(3)}0 0 0 1 0` }),
    ),
  },
};

export const IMAGE_SPAN: Component = {
  create(source) {
    const traits = create(source);
    return { ...traits, style: { ...traits.style, display: 'inline-block', verticalAlign: 'bottom' } };
  },
  attributes: {
    ...SHARED,
    ...SPAN_ATTRIBUTES,
    verticalAlign: css(
      'verticalAlign',
      oneOf('ImageSpanAlignment', { BASELINE: 'baseline', CENTER: 'middle', TOP: 'top' }),
    ),
  },
};
