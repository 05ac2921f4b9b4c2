// @module @ohos.arkui.advanced.Dialog
// @kit ArkUI *
// @works [All seven dialogs](ui/ready-made.md)

import { alert, confirm, custom, loading, popover, select, tips } from './dialog-parts.js';
import { struct, type StructClass } from './struct.js';

const CHECKING = 'title content checkTips isChecked onCheckedChange primaryButton secondaryButton';

const dialog: typeof struct = (fields, build): StructClass =>
  struct({ ...fields, Ignored: 'theme themeColorMode' }, build);

export class ButtonOptions {
  value: unknown = '';
}

export const AlertDialog = dialog(
  { ObjectLink: 'primaryTitle secondaryTitle content primaryButton secondaryButton' },
  alert,
);
export const ConfirmDialog = dialog({ ObjectLink: CHECKING }, confirm);
export const TipsDialog = dialog({ ObjectLink: `${CHECKING} checkAction imageRes imageSize` }, tips);
export const SelectDialog = dialog(
  { ObjectLink: 'title content selectedIndex confirm radioContent' },
  select,
);
export const LoadingDialog = dialog({ ObjectLink: 'content' }, loading);
export const CustomContentDialog = dialog(
  {
    ObjectLink: 'primaryTitle secondaryTitle contentAreaPadding localizedContentAreaPadding buttons',
    BuilderParam: 'contentBuilder',
  },
  custom,
);
export const PopoverDialog = struct(
  { Link: 'visible', ObjectLink: 'popover', BuilderParam: 'targetBuilder' },
  popover,
);
