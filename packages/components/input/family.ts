import { read, type Family } from '../tables/entries.js';

export const INPUT: Family = {
  title: 'Touch and gestures',
  attributes: read('onClick onTouch'),
};
