// @module @ohos.arkui.advanced.Popup
// @kit ArkUI *
// @works [`Popup`](ui/ready-made.md)

import { make, optionsIn, type Chain } from '../../arkui/index.js';
import { ACCENT, drawIcon, styled } from '../../components/index.js';
import { itemsIn, onAction, type Props } from './struct.js';

function label(site: string, given: unknown, usual: Props): Chain {
  const { text, fontSize, fontColor, fontWeight } = { ...usual, ...optionsIn(given) };
  return styled(make(site, 'Text', text), { fontSize, fontColor, fontWeight });
}

export function Popup(options: object): void {
  const { icon, title, message, showClose, onClose, buttons, maxWidth = 400 } = optionsIn(options);
  const { image, width, height, fillColor, borderRadius } = optionsIn(icon);
  const texts = (): void => {
    if (title) label('title', title, { fontSize: 16, fontWeight: 500 });
    label('message', message, { fontSize: 14 });
    make('buttons', 'Row', { space: 16 })
      .alignSelf('End')
      .$children(() => {
        for (const each of itemsIn(buttons))
          onAction(
            label('button', each, { fontSize: 14, fontColor: ACCENT }).padding({ top: 8 }),
            each.action,
          );
      });
  };
  make('popup', 'Row', { space: 12 })
    .padding(12)
    .alignItems('Top')
    .constraintSize({ maxWidth })
    .$children(() => {
      const drawn = drawIcon('icon', image, 32, fillColor);
      if (drawn) styled(drawn, { width, height, borderRadius });
      make('texts', 'Column', { space: 4 }).alignItems('Start').$set('flexShrink', 1).$children(texts);
      if (showClose !== false) onAction(make('close', 'Text', '✕'), onClose);
    });
}
