import { colorOf, lengthOf, make, numberOf, optionsIn, textOf, warnOnce } from '../../arkui/index.js';
import type { BehaviourKind, Widget } from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { nameIn, valueIn } from '../enums/enums.js';
import { css, hints, members, read, type Component } from '../tables/entries.js';
import { store } from './change.js';
import { contentModifier, describeModified, isModified } from './content-modifier.js';
import { optionsOf, restyle, setVariant } from './defaults.js';
import { cssStopsOf } from './paint.js';

/** The nearest value that the slider can have. */
function snapped({ look, draft }: Widget, given: number): number {
  const { min = 0, max = 100, step = 1 } = look;
  const { from, to } = optionsIn(draft.attribute('slideRange'));
  const onStep = (value: number, round: (steps: number) => number): number =>
    value >= max ? max : Number(clamp(min + round((value - min) / step) * step, min, max).toPrecision(12));
  return clamp(
    onStep(given, Math.round),
    onStep(numberOf(from) ?? min, Math.floor),
    onStep(numberOf(to) ?? max, Math.ceil),
  );
}

function finishSlider(widget: Widget): void {
  if (isModified(widget)) return;
  const { draft, look } = widget;
  const { style, direction, reverse } = optionsOf(widget);
  const isVertical = nameIn('Axis', direction) === 'Vertical';
  const mode = nameIn('SliderInteraction', draft.attribute('sliderInteractionMode'));
  look.isWide = !isVertical;
  restyle(widget, isVertical ? { width: '40px', height: '100%' } : { height: '40px' });
  setVariant(
    widget,
    (nameIn('SliderStyle', style) ?? 'OutSet').toLowerCase(),
    isVertical && 'vertical',
    reverse === true && 'reverse',
    draft.attribute('showSteps') === true && 'steps',
    draft.attribute('showTips') === true && 'tips',
    mode === 'SLIDE_ONLY' && 'slide-only',
  );
}

const slider: BehaviourKind = (widget) => {
  let atBegin = widget.value;
  const report = (mode: string): unknown =>
    widget.emit('onChange', widget.value, valueIn('SliderChangeMode', mode));
  function slide(given: number, phase: string): void {
    if (phase === 'Begin') atBegin = widget.value;
    const value = phase === 'Begin' || phase === 'End' ? Number(widget.value) : snapped(widget, given);
    const isMoved = value !== widget.value;
    if (isMoved) store(widget, value);
    if (phase === 'Moving' ? isMoved : phase !== 'Click' || value !== atBegin) report(phase);
  }
  function triggerChange(value: number, mode: unknown): void {
    store(widget, snapped(widget, value));
    report(nameIn('SliderChangeMode', mode) ?? 'End');
  }
  return {
    update: () => finishSlider(widget),
    describe() {
      const { min, max, step } = widget.look;
      if (isModified(widget))
        return describeModified(widget, { value: widget.value, min, max, step, triggerChange });
      const { type, image } = optionsIn(widget.draft.attribute('blockStyle'));
      const block = nameIn('SliderBlockType', type);
      if (block === 'IMAGE') make('block', 'Image', image).width('100%').height('100%');
      if (block === 'SHAPE') warnOnce("A Slider's block is round in softbus, whatever shape it is given.");
    },
    handle(event) {
      if (event.type !== 'change' || event.id !== widget.id) return false;
      const value = Number(event.value);
      if (Number.isNaN(value)) warnOnce('A Slider takes a number, and stays as it is for anything else.');
      else for (const phase of event.phase ? [event.phase] : ['Begin', 'Moving', 'End']) slide(value, phase);
      return true;
    },
  };
};

export const SLIDER: Component = {
  create(given) {
    const options = optionsIn(given);
    const [least, most] = [numberOf(options.min) ?? 0, numberOf(options.max) ?? 100];
    const [min, max] = least < most ? [least, most] : [0, 100];
    const step = numberOf(options.step) ?? 1;
    return {
      kind: 'slider',
      value: clamp(numberOf(options.value) ?? min, min, max),
      min,
      max,
      step: step > 0 && step <= max - min ? step : Math.min(1, max - min),
      behaviour: slider,
    };
  },
  attributes: {
    ...read('onChange showSteps blockStyle slideRange sliderInteractionMode'),
    ...hints('minLabel maxLabel minResponsiveDistance digitalCrownSensitivity enableHapticFeedback'),
    showTips: (_isShown, content) => ({ placeholder: textOf(content) || undefined }),
    blockColor: css('--block', colorOf),
    blockBorderColor: css('--block-border', colorOf),
    blockBorderWidth: css('--block-border-width', lengthOf),
    blockSize: members({ width: ['--block-width', lengthOf], height: ['--block-height', lengthOf] }),
    trackColor: css('--track-stops', cssStopsOf),
    selectedColor: css('--done-stops', cssStopsOf),
    trackThickness: css('--stroke', lengthOf),
    trackBorderRadius: css('--track-radius', lengthOf),
    selectedBorderRadius: css('--done-radius', lengthOf),
    stepColor: css('--step', colorOf),
    stepSize: css('--step-size', lengthOf),
    contentModifier: contentModifier(),
  },
};
