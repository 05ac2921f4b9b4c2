export { LONGEST_WAIT_MS } from './common/timer.js';
export { addIdleMethods, refuseForWeb, WebHistory } from './boxes/web.js';
export { giveFocus, hasFocus, moveFocus, requestFocus, stopEditingIn } from './controls/focus.js';
export { ImageBitmap, ImageData } from './drawing/canvas/bitmaps.js';
export { CanvasRenderingContext2D, OffscreenCanvas } from './drawing/canvas/contexts.js';
export { Path2D } from './drawing/canvas/paths.js';
export { Units as CanvasUnits } from './drawing/canvas/units.js';
export { rebuildNodesOf } from './embedding/node-container.js';
export { pictureSizeOf } from './drawing/picture-size.js';
export { pngUrlOf } from './drawing/png.js';
export { SHAPE_OBJECTS } from './drawing/shapes/objects.js';
export { nameIn, valueIn } from './enums/enums.js';
export { parentRectOf } from './geometry/area-events.js';
export { placedWithKey } from './geometry/inspector.js';
export { rectOf, rectOfNode } from './geometry/measures.js';
export { animateTo, keyframeAnimateTo } from './motion/animate-to.js';
export { bezier, Curve, easingNamed, sprung, stepped, withinOne, type Easing } from './motion/easing.js';
export {
  getNavigationInfoByUniqueId,
  queryNavDestinationInfo,
  queryNavigationInfo,
} from './navigation/stack/queries.js';
export { lengthInTime, timingOf } from './motion/timing.js';
export {
  AlertDialog,
  CommonState,
  dialogAround,
  SCROLLS_IN_DIALOG,
  dialogButton,
  dialogHeading,
  showDialog,
  type AlertButton,
  type AlertOptions,
  type DialogOptions,
} from './overlays/dialogs.js';
export { backdrop, MASK } from './overlays/backdrop.js';
export { floating } from './overlays/floating.js';
export { ContextMenu } from './overlays/family.js';
export { drawIcon } from './overlays/icon.js';
export { ACCENT, definedIn, FAINT_INK, INK, isChinese } from './overlays/values.js';
export { showMenu } from './overlays/menu.js';
export { styled } from './overlays/panel.js';
export { showPopup } from './overlays/popup.js';
export type { Show } from './overlays/presenting.js';
export { showSheet } from './overlays/sheet.js';
export { DatePickerDialog, TextPickerDialog, TimePickerDialog } from './pickers/dialogs.js';
export { globalNamed, summarize } from './tables/summary.js';
export { TOOLKIT } from './toolkit.js';
