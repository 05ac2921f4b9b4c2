import type { EffectKind } from './effects.js';
import { MEASURE } from './measure.js';
import { EXIT, MOTION } from './motion.js';
import { STATE_STYLES } from './state-styles.js';

export const EFFECT_KINDS: EffectKind[] = [MEASURE, MOTION, EXIT, STATE_STYLES];
