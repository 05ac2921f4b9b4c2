// @module @ohos.arkui.advanced.SwipeRefresher
// @kit ArkUI *
// @works [`SwipeRefresher`](ui/ready-made.md)

import { make } from '../../arkui/index.js';
import { FAINT_INK } from '../../components/index.js';
import { line, struct } from './struct.js';

export const SwipeRefresher = struct({ ObjectLink: 'content isLoading' }, ({ content, isLoading }) =>
  make('row', 'Row', { space: 8 })
    .width('100%')
    .height(72)
    .justifyContent('Center')
    .$children(() => {
      if (isLoading) make('spinner', 'LoadingProgress').width(32).height(32);
      line('text', content, 14).fontColor(FAINT_INK);
    }),
);
