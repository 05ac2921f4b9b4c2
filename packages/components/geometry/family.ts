import type { Family } from '../tables/entries.js';
import { AREA_ATTRIBUTES } from './area-events.js';
import { getInspectorByKey, getInspectorTree, sendEventByKey } from './inspector.js';

export const GEOMETRY: Family = {
  title: 'Measures',
  attributes: AREA_ATTRIBUTES,
  globals: { getInspectorByKey, getInspectorTree, sendEventByKey },
};
