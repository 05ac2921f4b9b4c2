// The list that a click on a Select opens.
import { make, TwoWay, windowAround, type Widget } from '../../arkui/index.js';

function choose(select: Widget, index: number, text: string): void {
  select.value = index;
  select.revision++;
  for (const [attribute, value] of Object.entries({ selected: index, value: text })) {
    const given = select.draft.attribute(attribute);
    if (given instanceof TwoWay) given.write(value);
  }
  select.emit('onSelect', index, text);
}

export function openChoices(select: Widget): void {
  const rows = (): void =>
    select.look.choices?.forEach(({ text, icon }, index) => {
      make('choice', 'Row', { space: 8 })
        .width('100%')
        .height(48)
        .padding({ left: 16, right: 16 })
        .backgroundColor(index === select.value ? '#1a007dff' : '#fff')
        .onClick(() => {
          close();
          choose(select, index, text);
        })
        .$children(() => {
          if (icon) make('icon', 'Image', icon).width(24).height(24);
          make('text', 'Text', text);
        });
    });
  const list = (): unknown =>
    make('list', 'List').width(224).borderRadius(16).backgroundColor('#fff').$children(rows);
  const close: () => void = windowAround(select).showDialog(
    () =>
      make('scrim', 'Scrim')
        .padding(16)
        .onClick(() => close())
        .$children(list),
    () => close(),
  );
}
