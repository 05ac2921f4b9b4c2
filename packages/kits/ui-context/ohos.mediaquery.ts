// @module @ohos.mediaquery
// @kit ArkUI
// @works [Media queries](ui/windows.md#media-queries) and their listeners

import { currentWindow } from '../../arkui/index.js';
import { matchMediaIn, type MediaQueryListener } from './media-listeners.js';

export type { MediaQueryListener, MediaQueryResult } from './media-listeners.js';

export const matchMediaSync = (condition: string): MediaQueryListener =>
  matchMediaIn(currentWindow(), condition);
