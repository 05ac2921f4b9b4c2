// @module @ohos.arkui.advanced.ChipGroup
// @kit ArkUI *
// @works [`ChipGroup` and `IconGroupSuffix`](ui/ready-made.md)

import { callHandler, make, optionsIn } from '../../arkui/index.js';
import { drawIcon } from '../../components/index.js';
import { Chip } from './ohos.arkui.advanced.Chip.js';
import { indexesIn, itemsIn, onAction, runBuilder, struct, toggled } from './struct.js';

export const ChipGroup = struct(
  {
    ObjectLink: 'items itemStyle multiple chipGroupSpace chipGroupPadding onChange',
    Prop: 'selectedIndexes',
    BuilderParam: 'suffix',
  },
  (self) => {
    const { itemSpace = 8, startSpace = 16, endSpace = 16 } = optionsIn(self.chipGroupSpace);
    const { top = 14, bottom = 14 } = optionsIn(self.chipGroupPadding);
    const { size, backgroundColor, fontColor, selectedFontColor, selectedBackgroundColor } = optionsIn(
      self.itemStyle,
    );
    const given = indexesIn(self.selectedIndexes ?? [0]);
    const selected = self.multiple ? given : [given[0] ?? 0];
    const pick = (index: number): void => {
      const next = self.multiple ? toggled(selected, index) : [index];
      self.selectedIndexes = next;
      callHandler(self.onChange, [...next]);
    };
    const chips = (): void =>
      itemsIn(self.items).forEach((item, index) =>
        Chip({
          allowClose: false,
          ...item,
          suffixIcon: item.suffixImageIcon ?? item.suffixIcon,
          label: { ...optionsIn(item.label), fontColor, activatedFontColor: selectedFontColor },
          size,
          backgroundColor,
          activatedBackgroundColor: selectedBackgroundColor,
          activated: selected.includes(index),
          onClicked: () => pick(index),
        }),
      );
    make('group', 'Row')
      .width('100%')
      .padding({ top, bottom })
      .$children(() => {
        make('scroll', 'Scroll')
          .layoutWeight(1)
          .align('Start')
          .$set('scrollable', 'Horizontal')
          .$set('scrollBar', 'Off')
          .$children(() =>
            make('chips', 'Row', { space: itemSpace })
              .padding({ left: startSpace, right: endSpace })
              .$children(chips),
          );
        if (self.suffix)
          make('suffix', 'Row')
            .padding({ left: 8, right: 16 })
            .$children(() => runBuilder(self, 'suffix'));
      });
  },
);

export const IconGroupSuffix = struct({ ObjectLink: 'items' }, ({ items }) =>
  make('icons', 'Row', { space: 16 }).$children(() => {
    for (const item of itemsIn(items))
      onAction(drawIcon('icon', optionsIn(item.icon).src ?? item.symbol ?? item), item.action);
  }),
);
