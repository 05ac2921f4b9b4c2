import {
  colorOf,
  describeBuilder,
  isBuilder,
  isResource,
  lengthOf,
  make,
  optionsIn,
  part,
  textOf,
  type Chain,
  type Draft,
  type Widget,
} from '../../../arkui/index.js';
import { isObject } from '../../../protocol/index.js';
import { nameIn } from '../../enums/enums.js';
import { drawIcon } from '../../overlays/icon.js';
import { aimAt } from '../../scrolling/scroller.js';
import { scrollingOf } from '../../scrolling/scrolling.js';
import { ACCENT, FAINT_INK, settingOf } from '../reading.js';
import { addSetters, Chained } from './chained.js';
import { isVertical } from './slide.js';

export class SubTabBarStyle extends Chained {
  constructor(content: unknown) {
    super();
    this.given.text = content;
  }

  static of(content: unknown): SubTabBarStyle {
    return new SubTabBarStyle(content);
  }
}

export class BottomTabBarStyle extends Chained {
  constructor(icon: unknown, text: unknown) {
    super();
    Object.assign(this.given, { icon, text });
  }

  static of(icon: unknown, text: unknown): BottomTabBarStyle {
    return new BottomTabBarStyle(icon, text);
  }
}

addSetters(SubTabBarStyle, 'indicator selectedMode board labelStyle padding id');
addSetters(BottomTabBarStyle, 'labelStyle padding layoutMode verticalAlign symmetricExtensible id iconStyle');

export class TabBarSymbol {
  normal: unknown;
  selected: unknown;
}

/** Every form of `tabBar` as one: `text`, which may be a builder, `icon`, and what the styles add. */
function labelOf(tab: Draft): Record<string, unknown> {
  const given = tab.attribute('tabBar');
  if (given instanceof Chained) return given.given;
  return isObject(given) && !isResource(given) && !isBuilder(given) ? given : { text: given };
}

export const titleOf = (tab: Draft): string => textOf(labelOf(tab).text);

export const hasBottomStyle = (tabs: Draft[]): boolean =>
  tabs.some((tab) => tab.attribute('tabBar') instanceof BottomTabBarStyle);

export const isScrollable = (widget: Widget): boolean =>
  nameIn('BarMode', settingOf(widget, 'barMode')) === 'Scrollable';

function describeText({ text, icon, labelStyle }: Record<string, unknown>, isChosen: boolean): void {
  const { font, maxLines = 1, selectedColor = ACCENT, unselectedColor = FAINT_INK } = optionsIn(labelStyle);
  const { size = icon ? 10 : 16, weight = isChosen || icon ? 'Medium' : 'Normal', ...rest } = optionsIn(font);
  make('label', 'Text', text)
    .$set('font', { ...rest, size, weight })
    .fontColor(isChosen ? selectedColor : unselectedColor)
    .textAlign('Center')
    .maxLines(maxLines)
    .$set('textOverflow', { overflow: 'Ellipsis' });
}

function describeIcon({ icon, iconStyle }: Record<string, unknown>, isChosen: boolean): void {
  if (isObject(icon) && 'normal' in icon) {
    drawIcon(
      'icon',
      (isChosen ? icon.selected : undefined) ?? icon.normal,
      24,
      isChosen ? ACCENT : FAINT_INK,
    );
    return;
  }
  const image = make('icon', 'Image', icon).width(24).height(24).objectFit('Contain');
  const color = optionsIn(iconStyle)[isChosen ? 'selectedColor' : 'unselectedColor'];
  if (color !== undefined) image.fillColor(color);
}

function describeUnderline(indicator: unknown): void {
  const { color = ACCENT, height = 2, width, borderRadius = 0, marginTop = 8 } = optionsIn(indicator);
  const style = {
    position: 'absolute',
    top: `calc(100% + ${lengthOf(marginTop) ?? '8px'})`,
    left: '0',
    right: '0',
    marginInline: 'auto',
    width: width ? lengthOf(width) : undefined,
    height: lengthOf(height),
    borderRadius: lengthOf(borderRadius),
    backgroundColor: colorOf(color),
  };
  part('underline', 'TabIndicator', { style });
}

function describeLabel(label: Record<string, unknown>, isChosen: boolean, isUpright: boolean): void {
  if (isBuilder(label.text)) return describeBuilder(label.text);
  const isBoard = nameIn('SelectedMode', label.selectedMode) === 'BOARD';
  const isBeside = nameIn('LayoutMode', label.layoutMode) === 'HORIZONTAL';
  const box = make('box', isBeside ? 'Row' : 'Column', { space: isBeside ? 8 : 2 }).$children(() => {
    if (label.icon) describeIcon(label, isChosen);
    if (textOf(label.text) !== '') describeText(label, isChosen);
    if (isChosen && !label.icon && !isBoard && !isUpright) describeUnderline(label.indicator);
  });
  if (!isBoard) return;
  box
    .padding({ left: 12, right: 12, top: 6, bottom: 6 })
    .borderRadius(optionsIn(label.board).borderRadius ?? 8);
  if (isChosen) box.backgroundColor('#1a007dff');
}

function describeItem(widget: Widget, tab: Draft, isChosen: boolean): Chain {
  const [label, isUpright, scrolls] = [labelOf(tab), isVertical(widget), isScrollable(widget)];
  const { nonScrollableLayoutStyle } = optionsIn(widget.draft.argumentsOf('barMode')?.[1]);
  const isSpread = nameIn('LayoutStyle', nonScrollableLayoutStyle) === 'ALWAYS_AVERAGE_SPLIT';
  const style = { [isUpright ? 'width' : 'height']: '100%', flexGrow: isSpread ? '1' : undefined };
  const item = part(`tab${tab.key}`, 'Tab', { layout: 'stack', weight: scrolls ? undefined : 1, style });
  const side = scrolls ? 12 : 4;
  if (!isBuilder(label.text))
    item.padding(label.padding ?? (isUpright ? { top: 17, bottom: 17 } : { left: side, right: side }));
  if (label.id !== undefined) item.id(label.id);
  if (label.verticalAlign !== undefined) item.align(nameIn('VerticalAlign', label.verticalAlign));
  return item.$children(() => describeLabel(label, isChosen, isUpright));
}

export function describeTabBar(
  widget: Widget,
  tabs: Draft[],
  index: number,
  choose: (at: number) => void,
): Chain {
  const [isUpright, scrolls] = [isVertical(widget), isScrollable(widget)];
  const sizeOf = (name: string, usual: string): string | undefined =>
    settingOf(widget, name) === 'auto' ? undefined : (lengthOf(settingOf(widget, name)) ?? usual);
  const [width, height] = [
    sizeOf('barWidth', isUpright ? (hasBottomStyle(tabs) ? '96px' : '56px') : '100%'),
    sizeOf('barHeight', isUpright ? '100%' : '56px'),
  ];
  const { margin } = optionsIn(
    scrolls ? widget.draft.argumentsOf('barMode')?.[1] : settingOf(widget, 'barGridAlign'),
  );
  const style = {
    width,
    height,
    alignSelf: 'center',
    justifyContent: 'safe center',
    alignItems: 'center',
    overflow: scrolls ? undefined : 'clip',
    // Apps hide the bar by giving it no room.
    display: [width, height].some((size) => parseFloat(size ?? '') === 0) ? 'none' : undefined,
  };
  const bar = scrolls
    ? make('bar', 'Scroll')
        .$set('scrollable', isUpright ? 'Vertical' : 'Horizontal')
        .$set('scrollBar', 'Off')
    : part('bar', 'TabBar', { layout: isUpright ? 'column' : 'row' });
  for (const name of ['BackgroundBlurStyle', 'BackgroundEffect']) {
    const given = widget.draft.argumentsOf(`bar${name}`);
    if (given) bar.$set(name.replace('B', 'b'), ...given);
  }
  return bar
    .$traits({ style })
    .padding({ left: margin, right: margin })
    .backgroundColor(settingOf(widget, 'barBackgroundColor'))
    .$children(() =>
      tabs.forEach((tab, at) => describeItem(widget, tab, at === index).onClick(() => choose(at))),
    );
}

export const barOf = ({ content }: Widget): Widget | undefined =>
  content.find(({ draft }) => draft.key === '/bar');

/** Brings a tab to the middle of a bar that scrolls. */
export function revealTab(widget: Widget, index: number): void {
  const bar = barOf(widget);
  if (!bar || !isScrollable(widget)) return;
  const scrolling = scrollingOf(bar);
  scrolling.goTo(aimAt(scrolling, () => scrolling.spanOf(bar.content[index]), 'CENTER'));
}
