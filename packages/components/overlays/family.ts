import { currentWindow } from '../../arkui/index.js';
import type { Family } from '../tables/entries.js';
import { BINDINGS } from './bindings.js';
import { AlertDialog, CustomDialogController } from './dialogs.js';
import { MENU_COMPONENTS } from './menu-items.js';
import { closeContextMenus } from './menu.js';
import { overlay } from './overlay.js';

export const ContextMenu = { close: (): void => closeContextMenus(currentWindow()) };

export const OVERLAYS: Family = {
  title: 'Dialogs, menus, popups and sheets',
  components: MENU_COMPONENTS,
  attributes: { ...BINDINGS, overlay },
  globals: { AlertDialog, CustomDialogController, ContextMenu },
};
