// @module @ohos.arkui.advanced.ComposeTitleBar
// @kit ArkUI *
// @works [`ComposeTitleBar`](ui/ready-made.md)

import { optionsIn } from '../../arkui/index.js';
import { struct } from './struct.js';
import { bar, goBack, menuButtons, portrait, signButton, titles } from './title-bars.js';

export { MenuItemOptions as ComposeTitleBarMenuItem } from './title-bars.js';

export const ComposeTitleBar = struct({ ObjectLink: 'item title subtitle menuItems' }, (self) =>
  bar(() => {
    signButton('←').onClick(() => goBack(self));
    portrait(optionsIn(self.item));
    titles(self.title, self.subtitle);
    menuButtons(self.menuItems, false);
  }),
);
