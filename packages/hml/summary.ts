import type { HmlNames, HmlSummary } from '../protocol/index.js';
import { ANIMATION_STYLES } from './drawing/animation.js';
import { BACKGROUND_STYLES } from './drawing/draw.js';
import { COMMON_EVENTS } from './drawing/input.js';
import type { ElementKind } from './elements/kind.js';
import { ELEMENTS } from './elements/table.js';
import { STATE_NAMES } from './styles/cascade.js';
import { PROPERTY_NAMES } from './styles/properties.js';

const COMMON_ATTRIBUTES = 'id class style ref tid show disabled data slot slot-scope focusable click-effect';

/** They are worked out before anything is drawn. */
const STRUCTURAL: Record<string, Pick<ElementKind, 'attributes'>> = {
  block: {},
  slot: { attributes: 'name' },
};

const listed = (names = ''): string[] => names.split(/\s+/).filter(Boolean);

const namesOf = ({ attributes, events, styles, isPassive }: Partial<ElementKind>): HmlNames => ({
  attributes: listed(attributes),
  events: listed(events),
  styles: listed(styles),
  isPassive,
});

/** The names in the tables, for `softbus check` and the docs. */
export const summarize = (): HmlSummary => ({
  common: {
    attributes: listed(COMMON_ATTRIBUTES),
    events: COMMON_EVENTS,
    styles: [...PROPERTY_NAMES, ...BACKGROUND_STYLES, ...ANIMATION_STYLES, 'display-index'],
  },
  elements: Object.fromEntries(
    [...Object.entries(STRUCTURAL), ...ELEMENTS].map(([name, kind]) => [name, namesOf(kind)]),
  ),
  states: STATE_NAMES,
});
