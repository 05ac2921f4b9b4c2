import { make, optionsIn, part, textOf, type BehaviourKind } from '../../arkui/index.js';
import { ACCENT, drawIcon, FAINT_INK, INK, styled } from '../../components/index.js';
import { itemsIn, line, SURFACE, type Props } from './struct.js';

/** What a SegmentButton looks like where its options say nothing. */
export const segmentDefaults = (type: unknown): Props => ({
  multiply: false,
  fontColor: FAINT_INK,
  selectedFontColor: type === 'tab' ? INK : '#ffffff',
  fontSize: 14,
  selectedFontSize: 14,
  fontWeight: 400,
  selectedFontWeight: 500,
  backgroundColor: SURFACE,
  selectedBackgroundColor: type === 'tab' ? '#ffffff' : ACCENT,
  imageSize: { width: 24, height: 24 },
  buttonPadding: { top: 4, right: 8, bottom: 4, left: 8 },
  textPadding: 0,
});

const choosing: BehaviourKind = (widget) => ({
  handle(event) {
    if (event.type === 'choose') widget.emit('chosen', event.index);
    return event.type === 'choose';
  },
});

function segment(item: Props, isOn: boolean, options: Props): ReturnType<typeof make> {
  const pick = (name: string): unknown =>
    options[isOn ? `selected${name.charAt(0).toUpperCase()}${name.slice(1)}` : name];
  const { symbol, icon = symbol, selectedIcon = icon, text, enabled } = item;
  return make('segment', 'Column', { space: 2 })
    .layoutWeight(1)
    .justifyContent('Center')
    .constraintSize({ minHeight: options.itemMinHeight ?? 28 })
    .padding(options.localizedButtonPadding ?? options.buttonPadding)
    .borderRadius(options.itemBorderRadius ?? (options.multiply ? 0 : 18))
    .backgroundColor(isOn ? options.selectedBackgroundColor : undefined)
    .enabled(enabled !== false)
    .$children(() => {
      const drawn = drawIcon('icon', isOn ? selectedIcon : icon, 24, pick('iconColor') ?? pick('fontColor'));
      if (drawn) styled(drawn, { ...optionsIn(options.imageSize) });
      if (textOf(text))
        line('text', text, pick('fontSize'))
          .fontColor(pick('fontColor'))
          .fontWeight(pick('fontWeight'))
          .padding(options.localizedTextPadding ?? options.textPadding);
    });
}

export function drawSegments(options: Props, selected: number[], pick: (index: number) => void): void {
  const items = itemsIn(options.buttons);
  part('segments', 'Segments', {
    layout: 'row',
    behaviour: choosing,
    style: { alignItems: 'stretch', gap: options.multiply ? '1px' : undefined },
    node: { options: items.map(({ text }) => textOf(text)), value: selected[0] ?? -1 },
  })
    .$set('chosen', (index: number) => items[index] && items[index].enabled !== false && pick(index))
    .width('100%')
    .padding(options.multiply ? 0 : 2)
    .clip(true)
    .borderRadius(options.backgroundBorderRadius ?? 20)
    .backgroundColor(options.backgroundColor)
    .$children(() =>
      items.forEach((item, index) =>
        segment(item, selected.includes(index), options).onClick(() => pick(index)),
      ),
    );
}
