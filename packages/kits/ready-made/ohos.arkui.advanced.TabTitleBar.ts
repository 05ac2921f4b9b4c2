// @module @ohos.arkui.advanced.TabTitleBar
// @kit ArkUI *
// @works [`TabTitleBar`](ui/ready-made.md)

import { make } from '../../arkui/index.js';
import { drawIcon, FAINT_INK, INK } from '../../components/index.js';
import { itemsIn, runBuilder, struct } from './struct.js';
import { bar, menuButtons } from './title-bars.js';

export { MenuItemOptions as TabTitleBarMenuItem } from './title-bars.js';

export class TabTitleBarTabItem {
  title: unknown = '';
}

export const TabTitleBar = struct(
  { ObjectLink: 'tabItems menuItems', State: 'index', BuilderParam: 'swiperContent' },
  (self) => {
    const present = self.index ?? 0;
    const tabs = (): void =>
      itemsIn(self.tabItems).forEach(({ title, icon, symbolStyle }, index) => {
        const tab =
          drawIcon('icon', symbolStyle ?? icon, 28)?.id(title) ??
          make('tab', 'Text', title)
            .fontSize(index === present ? 24 : 18)
            .fontWeight('Medium')
            .fontColor(index === present ? INK : FAINT_INK);
        tab.onClick(() => (self.index = index));
      });
    make('whole', 'Column')
      .width('100%')
      .height('100%')
      .$children(() => {
        bar(() => {
          make('scroll', 'Scroll')
            .layoutWeight(1)
            .align('Start')
            .$set('scrollable', 'Horizontal')
            .$set('scrollBar', 'Off')
            .$children(() => make('tabs', 'Row', { space: 16 }).$children(tabs));
          menuButtons(self.menuItems, false, 1);
        });
        make('pages', 'Swiper')
          .width('100%')
          .layoutWeight(1)
          .$set('index', present)
          .$set('indicator', false)
          .$set('loop', false)
          .onChange((index: number) => (self.index = index))
          .$children(() => runBuilder(self, 'swiperContent'));
      });
  },
);
