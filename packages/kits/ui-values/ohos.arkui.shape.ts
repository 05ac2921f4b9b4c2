// @module @ohos.arkui.shape
// @kit ArkUI *
// @works The four shapes, for `clipShape` and `maskShape`

import { SHAPE_OBJECTS } from '../../components/index.js';

export const CircleShape = SHAPE_OBJECTS.Circle;
export const EllipseShape = SHAPE_OBJECTS.Ellipse;
export const PathShape = SHAPE_OBJECTS.Path;
export const RectShape = SHAPE_OBJECTS.Rect;
