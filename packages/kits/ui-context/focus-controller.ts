import { currentWindow } from '../../arkui/index.js';
import { moveFocus, requestFocus } from '../../components/index.js';
import { platformErrors } from '../../runtime/index.js';
import { noteNoEffect } from '../windows/checks.js';

const focusError = platformErrors({
  150001: 'the component cannot be focused.',
  150002: 'This component has an unfocusable ancestor.',
  150003: 'the component is not on tree or does not exist.',
});

const REFUSALS = {
  unfocusable: [150001, 'it is disabled, hidden or of a kind that needs focusable(true)'],
  'unfocusable ancestor': [150002, 'a component around it is disabled, hidden or has focusable(false)'],
  absent: [150003, 'no component on the screen has that id'],
} as const;

export const FOCUS_CONTROLLER = {
  requestFocus(key: string): void {
    const refusal = requestFocus(key);
    if (refusal)
      throw focusError(REFUSALS[refusal][0], `"${key}" cannot have the focus: ${REFUSALS[refusal][1]}.`);
  },
  clearFocus: (): void => moveFocus(currentWindow(), undefined),
  activate: (): void => noteNoEffect('activate'),
  isActive: (): boolean => false,
  setAutoFocusTransfer: (): void => noteNoEffect('setAutoFocusTransfer'),
  setKeyProcessingMode: (): void => noteNoEffect('setKeyProcessingMode'),
};
