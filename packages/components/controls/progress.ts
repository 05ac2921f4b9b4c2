import { colorOf, lengthOf, numberOf, optionsIn, textOf, type Widget } from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { nameIn } from '../enums/enums.js';
import { css, hints, read, type Attribute, type Component } from '../tables/entries.js';
import { fontStyleOf } from '../text/font-attributes.js';
import { contentModifier, isModified } from './content-modifier.js';
import { finishing, keepRatio, optionsOf, restyle, setVariant, vpOf } from './defaults.js';
import { cssStopsOf } from './paint.js';

const RING_DIAMETER = 72;

function finishProgress(widget: Widget): void {
  const { draft, look } = widget;
  const total = look.max ?? 100;
  const value = (widget.value = clamp(Number(look.value), 0, total));
  if (isModified(widget)) return;
  const { type, style } = optionsOf(widget);
  const name = nameIn('ProgressType', type) ?? nameIn('ProgressStyle', style) ?? 'Linear';
  const { content, showDefaultPercentage, status } = optionsIn(draft.attribute('style'));
  const isBar = name === 'Linear' || name === 'Capsule';
  look.isWide = isBar;
  if (isBar) restyle(widget, { height: name === 'Capsule' ? '28px' : (look.style['--stroke'] ?? '4px') });
  else keepRatio(widget, 1, RING_DIAMETER);
  if (name === 'Capsule')
    look.text =
      textOf(content) || (showDefaultPercentage ? `${Math.floor((100 * value) / total)}%` : undefined);
  const isUpright = (vpOf(draft.attribute('height')) ?? 0) > (vpOf(draft.attribute('width')) ?? Infinity);
  const isLoading = name === 'Ring' && nameIn('ProgressStatus', status) === 'LOADING';
  setVariant(widget, name.toLowerCase(), isBar && isUpright && 'vertical', isLoading && 'loading');
}

const progress = finishing(finishProgress);

const style: Attribute = (given) => {
  const options = optionsIn(given);
  return {
    style: {
      ...fontStyleOf(options.font),
      color: colorOf(options.fontColor),
      '--stroke': lengthOf(options.strokeWidth),
      '--track-radius': lengthOf(options.strokeRadius ?? options.borderRadius),
      '--scales': numberOf(options.scaleCount)?.toString(),
      '--scale-width': lengthOf(options.scaleWidth),
      '--rim': colorOf(options.borderColor),
      '--rim-width': lengthOf(options.borderWidth),
    },
  };
};

export const PROGRESS: Component = {
  create(options) {
    const { value, total } = optionsIn(options);
    const max = numberOf(total) ?? 0;
    return { kind: 'progress', value: numberOf(value) ?? 0, max: max > 0 ? max : 100, behaviour: progress };
  },
  attributes: {
    ...hints('privacySensitive'),
    value: (value) => ({ value: numberOf(value) ?? 0 }),
    color: css('--done-stops', cssStopsOf),
    backgroundColor: css('--track', colorOf),
    style,
    // Its name in the previews of API 8.
    circularStyle: style,
    contentModifier: contentModifier(({ value, look }) => ({ value, total: look.max })),
  },
};

const isLoading = ({ draft }: Widget): boolean => draft.attribute('enableLoading') !== false;

const loading = finishing((widget) => {
  if (isModified(widget)) return;
  keepRatio(widget, 1);
  setVariant(widget, isLoading(widget) && 'orbit');
});

export const LOADING_PROGRESS: Component = {
  create: () => ({ kind: 'progress', behaviour: loading }),
  attributes: {
    ...read('enableLoading'),
    color: css('--orbit', colorOf),
    contentModifier: contentModifier((widget) => ({ enableLoading: isLoading(widget) })),
  },
};
