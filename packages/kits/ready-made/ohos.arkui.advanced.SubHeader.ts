// @module @ohos.arkui.advanced.SubHeader
// @kit ArkUI *
// @works [`SubHeader`](ui/ready-made.md)

import { make, optionsIn, textOf } from '../../arkui/index.js';
import { ACCENT, drawIcon, FAINT_INK, styled } from '../../components/index.js';
import { itemsIn, line, onAction, runBuilder, struct, type Props } from './struct.js';

export enum OperationType {
  TEXT_ARROW = 0,
  BUTTON = 1,
  ICON_GROUP = 2,
  LOADING = 3,
}

export class OperationOption {
  value: unknown = '';
}

export class SelectOptions {
  options: unknown[] = [];
}

export class SymbolOptions {
  fontSize?: unknown;
}

function heading(self: Props): void {
  const { primaryTitle, secondaryTitle, select } = self;
  if (self.titleBuilder) return runBuilder(self, 'titleBuilder');
  if (select) {
    const { options, selected, value, onSelect } = optionsIn(select);
    return void styled(make('select', 'Select', options), { selected, value, onSelect });
  }
  if (textOf(primaryTitle))
    line('primary', primaryTitle, 18).fontWeight('Bold').attributeModifier(self.primaryTitleModifier);
  if (textOf(secondaryTitle))
    line('secondary', secondaryTitle, 14)
      .fontWeight('Medium')
      .fontColor(FAINT_INK)
      .attributeModifier(self.secondaryTitleModifier);
}

function operations({
  operationType = OperationType.BUTTON,
  operationItem,
  operationSymbolOptions,
}: Props): void {
  const items = itemsIn(operationItem);
  const [first] = items;
  if (operationType === OperationType.LOADING) make('loading', 'LoadingProgress').width(24).height(24);
  else if (operationType === OperationType.ICON_GROUP)
    items.slice(0, 3).forEach(({ value, action }, index) => {
      const icon = onAction(drawIcon('icon', value)?.margin(4), action);
      if (icon) styled(icon, itemsIn(operationSymbolOptions)[index] ?? {});
    });
  else if (first)
    onAction(make('operation', 'Row', { space: 4 }), first.action)?.$children(() => {
      const hasArrow = operationType === OperationType.TEXT_ARROW;
      line('text', first.value, 14).fontColor(hasArrow ? FAINT_INK : ACCENT);
      if (hasArrow) make('arrow', 'Text', '›').fontColor(FAINT_INK);
    });
}

export const SubHeader = struct(
  {
    ObjectLink: `icon iconSymbolOptions primaryTitle secondaryTitle select operationType operationItem
      operationSymbolOptions primaryTitleModifier secondaryTitleModifier contentMargin contentPadding`,
    BuilderParam: 'titleBuilder',
  },
  (self) =>
    make('header', 'Row', { space: 8 })
      .width('100%')
      .constraintSize({ minHeight: 56 })
      .margin(self.contentMargin)
      .padding(self.contentPadding ?? { left: 16, right: 16, top: 8, bottom: 8 })
      .$children(() => {
        const icon = textOf(self.secondaryTitle) ? drawIcon('icon', self.icon, 16) : undefined;
        if (icon) styled(icon, optionsIn(self.iconSymbolOptions));
        make('titles', 'Column', { space: 2 })
          .layoutWeight(1)
          .alignItems('Start')
          .$children(() => heading(self));
        operations(self);
      }),
);
