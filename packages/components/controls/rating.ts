import { imageOf, numberOf, optionsIn, part, type BehaviourKind } from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { read, type Component } from '../tables/entries.js';
import { iconSource } from '../text/icons.js';
import { reportAppChange, store, wasChangedByApp } from './change.js';
import { contentModifier, describeModified, isModified } from './content-modifier.js';
import { keepRatio, optionsOf, setVariant } from './defaults.js';

const [STAR_SIDE, INDICATOR_SIDE, MOST_STARS] = [28, 12, 100];

const WHOLE = { position: 'absolute', width: '100%', height: '100%', objectFit: 'contain' };

const rating: BehaviourKind = (widget) => {
  const isIndicator = (): boolean => optionsOf(widget).indicator === true;
  const stars = (): number => widget.look.max ?? 5;
  function snapped(value: number, round: (steps: number) => number): number {
    const { step = 0.5 } = widget.look;
    return clamp(Number((round(Number((value / step).toPrecision(12))) * step).toPrecision(12)), 0, stars());
  }
  function rate(given: number): void {
    const value = snapped(given, Math.ceil);
    if (Number.isNaN(value) || value === widget.value) return;
    store(widget, value);
    widget.emit('onChange', value);
  }
  function describeStar(index: number): void {
    const { backgroundUri, foregroundUri, secondaryUri } = optionsIn(widget.draft.attribute('starStyle'));
    const filled = clamp(Number(widget.value) - index, 0, 1);
    const picture = (site: string, source: unknown, clipPath?: string): unknown =>
      part(site, 'Image', { kind: 'image', image: imageOf(source), style: { ...WHOLE, clipPath } });
    part('star', 'Star', { layout: 'stack', style: { flex: '1 1 0', alignSelf: 'stretch' } }).$children(
      () => {
        if (filled < 1)
          picture('back', (filled > 0 && secondaryUri) || (backgroundUri ?? iconSource('star', '#d5d8dc')));
        if (filled > 0)
          picture(
            'front',
            foregroundUri ?? iconSource('star', '#f7ce00'),
            `inset(0 ${100 - 100 * filled}% 0 0)`,
          );
      },
    );
  }
  return {
    update() {
      widget.value = snapped(Number(widget.value), Math.round);
      if (wasChangedByApp(widget)) reportAppChange(widget);
      if (isModified(widget)) return;
      keepRatio(widget, stars(), stars() * (isIndicator() ? INDICATOR_SIDE : STAR_SIDE));
      setVariant(widget, 'rating', isIndicator() && 'indicator');
    },
    describe() {
      const [value, stepSize, indicator] = [widget.value, widget.look.step, isIndicator()];
      if (isModified(widget))
        describeModified(widget, { rating: value, indicator, stars: stars(), stepSize, triggerChange: rate });
      else for (let index = 0; index < stars(); index++) describeStar(index);
    },
    handle(event) {
      if (event.type !== 'change' || event.id !== widget.id) return false;
      if (!isIndicator() && event.phase !== 'Begin') rate(Number(event.value));
      return true;
    },
  };
};

export const RATING: Component = {
  create: (options) => ({
    kind: 'slider',
    layout: 'row',
    value: numberOf(optionsIn(options).rating) ?? 0,
    min: 0,
    max: 5,
    step: 0.5,
    behaviour: rating,
  }),
  attributes: {
    ...read('starStyle onChange'),
    stars: (count) => ({ max: Number(count) >= 1 ? Math.min(Math.floor(Number(count)), MOST_STARS) : 5 }),
    stepSize: (size) => ({ step: Number(size) >= 0.1 && Number.isFinite(Number(size)) ? Number(size) : 0.5 }),
    contentModifier: contentModifier(),
  },
};
