import { BOXES } from '../boxes/family.js';
import { COMMON } from '../common/family.js';
import { CONTAINERS } from '../containers/family.js';
import { CONTROLS } from '../controls/family.js';
import { DRAWING } from '../drawing/family.js';
import { EMBEDDING } from '../embedding/family.js';
import { GEOMETRY } from '../geometry/family.js';
import { INPUT } from '../input/family.js';
import { MOTION } from '../motion/family.js';
import { NAVIGATION } from '../navigation/family.js';
import { OVERLAYS } from '../overlays/family.js';
import { PICKERS } from '../pickers/family.js';
import { SCROLLING } from '../scrolling/family.js';
import { TEXT } from '../text/family.js';
import type { Attribute, Component, Family } from './entries.js';

export const FAMILIES: Family[] = [
  CONTAINERS,
  SCROLLING,
  NAVIGATION,
  TEXT,
  CONTROLS,
  PICKERS,
  DRAWING,
  OVERLAYS,
  EMBEDDING,
  BOXES,
  COMMON,
  GEOMETRY,
  INPUT,
  MOTION,
];

const merged = <Entry>(tableOf: (family: Family) => Record<string, Entry> | undefined): Map<string, Entry> =>
  new Map(FAMILIES.flatMap((family) => Object.entries(tableOf(family) ?? {})));

export const COMPONENTS = merged<Component>(({ components }) => components);
export const ATTRIBUTES = merged<Attribute>(({ attributes }) => attributes);
export const GLOBALS = merged(({ globals }) => globals);
