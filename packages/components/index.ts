export { nameIn, valueIn } from './enums/enums.js';
export { animateTo } from './motion/animate-to.js';
export {
  AlertDialog,
  dialogButton,
  dialogHeading,
  showDialog,
  type AlertButton,
  type AlertOptions,
  type DialogOptions,
} from './overlays/dialogs.js';
export { DatePickerDialog, TextPickerDialog, TimePickerDialog } from './pickers/dialogs.js';
export { globalNamed, summarize } from './tables/summary.js';
export { TOOLKIT } from './toolkit.js';
