import { type Family } from '../tables/entries.js';
import { animateTo } from './animate-to.js';

export const MOTION: Family = {
  title: 'Animation',
  globals: { animateTo, animateToImmediately: animateTo },
};
