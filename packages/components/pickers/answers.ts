import { callHandler, make, optionsIn } from '../../arkui/index.js';
import { dialogButton } from '../overlays/dialogs.js';
import { styled } from '../overlays/panel.js';
import { isChinese, type Options } from '../overlays/values.js';

/** The two buttons under a picker in a dialog. */
export function answerButtons(options: Options, close: () => void, accept: () => void): void {
  const button = (value: string, style: unknown, action: () => void): void => {
    const { fontColor, backgroundColor, fontSize, fontWeight, fontStyle, fontFamily, borderRadius } =
      optionsIn(style);
    const chain = dialogButton({ value, fontColor, backgroundColor, action }, close).layoutWeight(1);
    styled(chain, { fontSize, fontWeight, fontStyle, fontFamily, borderRadius });
  };
  make('answers', 'Row', { space: 8 })
    .width('100%')
    .$children(() => {
      button(isChinese() ? '取消' : 'Cancel', options.cancelButtonStyle, () => callHandler(options.onCancel));
      button(isChinese() ? '确定' : 'OK', options.acceptButtonStyle, accept);
    });
}
