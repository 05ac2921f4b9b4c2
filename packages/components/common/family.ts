import { read, type Family } from '../tables/entries.js';
import { COMMON_ATTRIBUTES } from './attributes.js';
import { BACKGROUND_ATTRIBUTES } from './background.js';
import { EDGE_ATTRIBUTES } from './edges.js';
import { FILTER_ATTRIBUTES } from './filters.js';
import { PLACE_ATTRIBUTES } from './place.js';
import { ATTACHMENT_ATTRIBUTES } from './attachment.js';
import { LayoutPolicy, SIZE_ATTRIBUTES } from './size.js';
import { TRANSFORM_ATTRIBUTES } from './transforms.js';

export const COMMON: Family = {
  title: 'Size, place and paint',
  attributes: {
    ...SIZE_ATTRIBUTES,
    ...EDGE_ATTRIBUTES,
    ...PLACE_ATTRIBUTES,
    ...TRANSFORM_ATTRIBUTES,
    ...BACKGROUND_ATTRIBUTES,
    ...FILTER_ATTRIBUTES,
    ...COMMON_ATTRIBUTES,
    ...ATTACHMENT_ATTRIBUTES,
    ...read('onAppear onDisAppear'),
  },
  globals: { LayoutPolicy },
};
