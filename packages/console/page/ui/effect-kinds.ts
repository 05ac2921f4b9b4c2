import { CANVAS_EFFECT } from '../drawing/canvas-effect.js';
import type { EffectKind } from './effects.js';
import { PICKER_WHEEL } from './picker-wheel.js';
import { PICTURES } from './pictures.js';
import { FIT_TEXT } from './fit-text.js';
import { FOCUS } from './focus.js';
import { KEYFRAMES } from './keyframes.js';
import { MEASURE } from './measure.js';
import { EXIT, MOTION } from './motion.js';
import { SCROLL } from './scroll.js';
import { STATE_STYLES } from './state-styles.js';

export const EFFECT_KINDS: EffectKind[] = [
  PICKER_WHEEL,
  CANVAS_EFFECT,
  SCROLL,
  FIT_TEXT,
  FOCUS,
  MEASURE,
  ...PICTURES,
  MOTION,
  KEYFRAMES,
  EXIT,
  STATE_STYLES,
];
