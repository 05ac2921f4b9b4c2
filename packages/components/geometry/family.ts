import { type Family } from '../tables/entries.js';

export const GEOMETRY: Family = {
  title: 'Measures',
};
