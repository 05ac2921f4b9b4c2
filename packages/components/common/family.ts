import { read, type Family } from '../tables/entries.js';
import { COMMON_ATTRIBUTES } from './attributes.js';

export const COMMON: Family = {
  title: 'Size, place and paint',
  attributes: { ...COMMON_ATTRIBUTES, ...read('onAppear onDisAppear') },
};
