// @module @ohos.arkui.advanced.Dialog
// @kit ArkUI *
// @works [All seven dialogs](ui/ready-made.md)

import { alert, confirm, custom, loading, popover, select, tips } from './dialog-parts.js';
import { struct } from './struct.js';

const CHECKING = 'title content checkTips isChecked onCheckedChange primaryButton secondaryButton';

export class ButtonOptions {
  value: unknown = '';
}

export const AlertDialog = struct(
  { ObjectLink: 'primaryTitle secondaryTitle content primaryButton secondaryButton' },
  alert,
);
export const ConfirmDialog = struct({ ObjectLink: CHECKING }, confirm);
export const TipsDialog = struct({ ObjectLink: `${CHECKING} checkAction imageRes imageSize` }, tips);
export const SelectDialog = struct(
  { ObjectLink: 'title content selectedIndex confirm radioContent' },
  select,
);
export const LoadingDialog = struct({ ObjectLink: 'content' }, loading);
export const CustomContentDialog = struct(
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
