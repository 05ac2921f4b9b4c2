import { abilityMethod } from '../host/async-forms.js';
import { mainWindow } from './main-window.js';

export { WindowStageEventType, type WindowStage } from '../stage/window-stage.js';
export type { Window } from './main-window.js';

export const getLastWindow = abilityMethod((_context?: object) => mainWindow);
export const getTopWindow = getLastWindow;
