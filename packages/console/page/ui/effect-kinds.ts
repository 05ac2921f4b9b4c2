import { CANVAS_EFFECT } from '../drawing/canvas-effect.js';
import type { EffectKind } from './effects.js';
import { PICKER_WHEEL } from './picker-wheel.js';
import { PICTURES } from './pictures.js';
import { MEASURE } from './measure.js';
import { EXIT, MOTION } from './motion.js';
import { SCROLL } from './scroll.js';
import { STATE_STYLES } from './state-styles.js';

export const EFFECT_KINDS: EffectKind[] = [
  PICKER_WHEEL,
  CANVAS_EFFECT,
  SCROLL,
  MEASURE,
  ...PICTURES,
  MOTION,
  EXIT,
  STATE_STYLES,
];
