import type { EffectKind } from './effects.js';

export const EFFECT_KINDS: EffectKind[] = [];
