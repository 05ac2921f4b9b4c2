import type { EffectKind } from './effects.js';
import { MEASURE } from './measure.js';

export const EFFECT_KINDS: EffectKind[] = [MEASURE];
