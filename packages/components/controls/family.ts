import type { Family } from '../tables/entries.js';
import { BADGE } from './badge.js';
import { BUTTON } from './button.js';
import { CHECKBOX, CHECKBOX_GROUP } from './checkbox.js';
import { COUNTER } from './counter.js';
import { FOCUS_ATTRIBUTES, focusControl } from './focus-attributes.js';
import { LOADING_PROGRESS, PROGRESS } from './progress.js';
import { RADIO } from './radio.js';
import { RATING } from './rating.js';
import { SECURITY_BUTTONS } from './security-buttons.js';
import { SLIDER } from './slider.js';
import { TOGGLE } from './toggle.js';

export const CONTROLS: Family = {
  title: 'Controls and focus',
  components: {
    Button: BUTTON,
    Toggle: TOGGLE,
    Checkbox: CHECKBOX,
    CheckboxGroup: CHECKBOX_GROUP,
    Radio: RADIO,
    Slider: SLIDER,
    Rating: RATING,
    Counter: COUNTER,
    Progress: PROGRESS,
    LoadingProgress: LOADING_PROGRESS,
    Badge: BADGE,
    ...SECURITY_BUTTONS,
  },
  attributes: FOCUS_ATTRIBUTES,
  globals: { focusControl },
};
