// @module @ohos.arkui.advanced.ToolBar
// @kit ArkUI *
// @works [`ToolBar`](ui/ready-made.md)

import { callHandler, make, observed, optionsIn } from '../../arkui/index.js';
import { ACCENT, drawIcon, INK, isChinese, styled } from '../../components/index.js';
import { itemsIn, line, struct, type Props } from './struct.js';

const MOST_ITEMS = 5;

export enum ItemState {
  ENABLE = 1,
  DISABLE = 2,
  ACTIVATE = 3,
}

export class ToolBarOption {
  content: unknown = '';
  state = ItemState.ENABLE;

  constructor() {
    return observed(this);
  }
}

export class ToolBarOptions extends Array<ToolBarOption> {}

export class ToolBarModifier {
  readonly attributes: Props = {};

  height(height: unknown): this {
    return this.#set({ height });
  }

  backgroundColor(backgroundColor: unknown): this {
    return this.#set({ backgroundColor });
  }

  padding(side: unknown): this {
    return this.#set({ padding: { left: side, right: side } });
  }

  /** No item shows that it is pressed here. */
  stateEffect(): this {
    return this;
  }

  #set(attributes: Props): this {
    Object.assign(this.attributes, attributes);
    return this;
  }
}

const cell = (label: unknown, color: unknown, icon: () => unknown): ReturnType<typeof make> =>
  make('item', 'Column', { space: 2 })
    .layoutWeight(1)
    .$children(() => [icon(), line('label', label, 10).fontColor(color)]);

function tool(self: Props, item: Props, index: number): void {
  const isOn = item.state === ItemState.ACTIVATE && self.activateIndex === index;
  const { textColor = INK, activatedTextColor = ACCENT, iconColor = INK, activatedIconColor = ACCENT } = item;
  const { normal, activated = normal } = optionsIn(item.toolBarSymbolOptions);
  cell(item.content, isOn ? activatedTextColor : textColor, () =>
    drawIcon('icon', (isOn ? activated : normal) ?? item.icon, 24, isOn ? activatedIconColor : iconColor),
  )
    .enabled(item.state !== ItemState.DISABLE)
    .onClick(() => {
      if (item.state === ItemState.ACTIVATE) self.activateIndex = isOn ? -1 : index;
      callHandler(item.action);
    });
}

export const ToolBar = struct(
  { ObjectLink: 'toolBarList activateIndex toolBarModifier', Ignored: 'dividerModifier' },
  (self) => {
    const items = itemsIn(self.toolBarList);
    const rest = items.length > MOST_ITEMS ? items.splice(MOST_ITEMS - 1) : [];
    const chain = make('bar', 'Row')
      .width('100%')
      .height(56)
      .border({ width: { top: 1 }, color: '#1a182431' });
    styled(chain, optionsIn(optionsIn(self.toolBarModifier).attributes)).$children(() => {
      items.forEach((item, index) => tool(self, item, index));
      if (rest.length === 0) return;
      cell(isChinese() ? '更多' : 'More', INK, () => make('dots', 'Text', '⋮').fontSize(20)).$set(
        'bindMenu',
        rest.map(({ content, action, state }) => ({
          value: content,
          action,
          enabled: state !== ItemState.DISABLE,
        })),
      );
    });
  },
);
