import { type Family } from '../tables/entries.js';

export const DRAWING: Family = {
  title: 'Drawing',
};
