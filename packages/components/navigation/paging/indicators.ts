import {
  colorOf,
  lengthOf,
  make,
  numberOf,
  optionsIn,
  part,
  Signal,
  type BehaviourKind,
  type Chain,
  type Style,
  type Widget,
} from '../../../arkui/index.js';
import { read, type Component } from '../../tables/entries.js';
import { glyph } from '../glyphs.js';
import { ACCENT, indexIn, INK, settingOf, vpOf } from '../reading.js';
import { addSetters, Chained } from './chained.js';
import { attach, detach, type Paged } from './controllers.js';
import { isVertical, stepOf } from './slide.js';

export class Indicator extends Chained {
  static dot(): Indicator {
    return new DotIndicator();
  }

  static digit(): Indicator {
    return new DigitIndicator();
  }
}

export class DotIndicator extends Indicator {}
export class DigitIndicator extends Indicator {}

addSetters(Indicator, 'left top right bottom start end');
addSetters(
  DotIndicator,
  'itemWidth itemHeight selectedItemWidth selectedItemHeight mask color selectedColor maxDisplayCount space',
);
addSetters(DigitIndicator, 'fontColor selectedFontColor digitFont selectedDigitFont');

/** More would not fit on any screen. */
const MOST_DOTS = 50;

export interface Marks {
  index: number;
  count: number;
  isUpright: boolean;
  /** Absent where the dots take no clicks. */
  choose?: (index: number) => void;
}

function describeDots(given: Record<string, unknown>, { index, count, isUpright, choose }: Marks): void {
  const {
    size = 6,
    itemWidth = size,
    itemHeight = size,
    color = '#1a182431',
    selectedColor = ACCENT,
  } = given;
  const { selectedItemWidth = given.itemWidth ?? 2 * (vpOf(size) ?? 6), selectedItemHeight = size } = given;
  const shown = Math.min(count, numberOf(given.maxDisplayCount) ?? MOST_DOTS, MOST_DOTS);
  const first = Math.max(0, Math.min(index - Math.floor(shown / 2), count - shown));
  for (let at = first; at < first + shown; at++) {
    const sizes = at === index ? [selectedItemWidth, selectedItemHeight] : [itemWidth, itemHeight];
    const [width, height] = (isUpright ? sizes.toReversed() : sizes).map(lengthOf);
    const backgroundColor = colorOf(at === index ? selectedColor : color);
    const dot = part(`dot${at}`, 'Dot', { style: { width, height, backgroundColor, borderRadius: '999px' } });
    if (choose) dot.onClick(() => choose(at));
  }
}

function describeDigits(given: Record<string, unknown>, { index, count }: Marks): void {
  const digits = (text: string, font: unknown, color: unknown = INK): Chain =>
    make('digits', 'Text', text)
      .$set('font', { size: 14, ...optionsIn(font) })
      .fontColor(color);
  digits(String(index + 1), given.selectedDigitFont, given.selectedFontColor);
  digits(`/${count}`, given.digitFont, given.fontColor);
}

/** `indicator` is an Indicator, or the older `indicatorStyle`. `arrow` draws what stands on either side. */
export function describeIndicator(indicator: unknown, marks: Marks, arrow?: (way: number) => void): Chain {
  const given = indicator instanceof Chained ? indicator.given : optionsIn(indicator);
  const hasDigits = indicator instanceof DigitIndicator;
  return part('indicator', 'SwiperIndicator', {
    layout: marks.isUpright && !hasDigits ? 'column' : 'row',
    style: {
      alignItems: 'center',
      gap: hasDigits ? undefined : (lengthOf(given.space) ?? '8px'),
      padding: hasDigits || arrow ? '6px' : '13px',
      borderRadius: '16px',
      backgroundColor: given.mask === true ? '#1824311a' : undefined,
    },
  }).$children(() => {
    arrow?.(-1);
    (hasDigits ? describeDigits : describeDots)(given, marks);
    arrow?.(1);
  });
}

/** Where in its Swiper an indicator lies: unless told, in the middle of the far edge. */
export function placeOfIndicator(indicator: unknown, isUpright: boolean): Style {
  const given = indicator instanceof Chained ? indicator.given : optionsIn(indicator);
  const { start, end, left = start, right = end, top, bottom } = given;
  const along = (names: string[], values: unknown[], isCentred: boolean): [Style, string] => {
    const at = values.findIndex((value) => lengthOf(value) !== undefined);
    if (at >= 0) return [{ [names[at] ?? '']: lengthOf(values[at]) }, '0'];
    return isCentred ? [{ [names[0] ?? '']: '50%' }, '-50%'] : [{ [names[1] ?? '']: '0' }, '0'];
  };
  const [across, x] = along(['left', 'right'], [left, right], !isUpright);
  const [down, y] = along(['top', 'bottom'], [top, bottom], isUpright);
  return { position: 'absolute', width: 'max-content', ...across, ...down, translate: `${x} ${y}` };
}

export function describeArrow(given: unknown, way: number, isUpright: boolean): Chain {
  const { isSidebarMiddle, showBackground, arrowColor, ...sizes } = optionsIn(given);
  const { backgroundSize = isSidebarMiddle ? 32 : 24, backgroundColor = '#19182431' } = sizes;
  const arrowSize = showBackground
    ? 0.75 * (vpOf(backgroundSize) ?? 24)
    : (sizes.arrowSize ?? (isSidebarMiddle ? 24 : 18));
  const edge = way < 0 ? (isUpright ? 'up' : 'left') : isUpright ? 'down' : 'right';
  const style = isSidebarMiddle
    ? {
        position: 'absolute',
        [{ up: 'top', down: 'bottom', left: 'left', right: 'right' }[edge]]: '8px',
        [isUpright ? 'left' : 'top']: '50%',
        translate: isUpright ? '-50% 0' : '0 -50%',
      }
    : {};
  return part(`arrow${way}`, way < 0 ? 'PreviousArrow' : 'NextArrow', { layout: 'stack', style })
    .width(backgroundSize)
    .height(backgroundSize)
    .borderRadius(999)
    .backgroundColor(showBackground ? backgroundColor : undefined)
    .$children(() => glyph(edge, arrowSize, arrowColor));
}

/** What a Swiper shares with the IndicatorComponent whose controller it was given. */
export class Pairing {
  readonly changed = new Signal();
  swiper: (Paged & { readonly index: number }) | undefined;
}

const pairings = new WeakMap<object, Pairing>();

export function pairingOf(controller: object): Pairing {
  const pairing = pairings.get(controller) ?? new Pairing();
  pairings.set(controller, pairing);
  return pairing;
}

const indicatorComponent: BehaviourKind = (widget: Widget) => {
  let [index, told] = [indexIn(settingOf(widget, 'initialIndex')), -1];
  const pairing = pairingOf(optionsIn(widget.draft.args[0]));
  const paged = {
    widget,
    get count(): number {
      return pairing.swiper?.count ?? Math.max(indexIn(settingOf(widget, 'count')), 2);
    },
    goTo(to: number, isAnimated?: boolean): void {
      if (pairing.swiper) return pairing.swiper.goTo(to, isAnimated);
      index = to;
      widget.redraw();
    },
    step(way: number): void {
      if (pairing.swiper) return pairing.swiper.step?.(way);
      const to = (index + way + paged.count) % paged.count;
      if (to === index + way || settingOf(widget, 'loop') !== false) paged.goTo(to);
    },
  };
  return {
    update: () => attach(widget.draft.args[0], paged),
    describe() {
      pairing.changed.track();
      const shown = pairing.swiper?.index ?? index;
      const marks = { index: shown, count: paged.count, isUpright: isVertical(widget) };
      describeIndicator(settingOf(widget, 'style'), { ...marks, choose: (at) => paged.goTo(at, true) });
      if (told >= 0 && told !== shown) widget.owner.surface.later(() => widget.emit('onChange', shown));
      told = shown;
    },
    handle(event) {
      const way = stepOf(event, isVertical(widget));
      if (way !== 0) paged.step(way);
      return way !== 0;
    },
    dispose: () => detach(widget.draft.args[0], paged),
  };
};

export const INDICATOR_COMPONENT: Component = {
  create: () => ({ layout: 'stack', node: { takesSwipes: true }, behaviour: indicatorComponent }),
  attributes: read('initialIndex count style loop vertical onChange'),
};
