import { abilityMethod } from '../host/async-forms.js';
import { withLackingMembers } from './lacking.js';

/** A setting for how things look. It is accepted, and changes nothing, because nothing is drawn. */
export const presentation = abilityMethod((_setting?: unknown): void => undefined);

const members = {
  setFullScreen: presentation,
  setKeepScreenOn: presentation,
  setLayoutFullScreen: presentation,
  setPreferredOrientation: presentation,
  setSystemBarEnable: presentation,
  setSystemBarProperties: presentation,
  setWindowBackgroundColor: presentation,
  setWindowKeepScreenOn: presentation,
  setWindowLayoutFullScreen: presentation,
  setWindowSystemBarEnable: presentation,
  setWindowSystemBarProperties: presentation,
};

export type Window = typeof members;

export const mainWindow: Window = withLackingMembers('Window', members);
