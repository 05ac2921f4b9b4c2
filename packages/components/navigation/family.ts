import { type Family } from '../tables/entries.js';

export const NAVIGATION: Family = {
  title: 'Navigation',
};
