// @module @ohos.arkui.advanced.DialogV2
// @kit ArkUI *
// @works [All seven dialogs](ui/ready-made.md)

import { observed } from '../../arkui/index.js';
import { confirm, popover, tips } from './dialog-parts.js';
import { struct } from './struct.js';

export {
  AlertDialog as AlertDialogV2,
  CustomContentDialog as CustomContentDialogV2,
  LoadingDialog as LoadingDialogV2,
  SelectDialog as SelectDialogV2,
} from './ohos.arkui.advanced.Dialog.js';

const CHECKING = 'title content checkTips checked onCheckedChange primaryButton secondaryButton';

export class AdvancedDialogV2Button {
  content: unknown = '';

  constructor(options: object) {
    Object.assign(this, options);
    return observed(this);
  }
}

export const ConfirmDialogV2 = struct({ ObjectLink: CHECKING }, confirm);
export const TipsDialogV2 = struct(
  { ObjectLink: `${CHECKING} imageRes imageSize imageBorderColor imageBorderWidth` },
  tips,
);
export const PopoverDialogV2 = struct(
  { ObjectLink: 'visible $visible popover', BuilderParam: 'targetBuilder' },
  popover,
);
