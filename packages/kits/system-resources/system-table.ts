// `sys.*`. Colours and sizes have the platform's values; pictures and symbols have stand-ins.
import type { AppResource } from '../../protocol/index.js';
import { warn } from '../../runtime/index.js';
import { FIRST_SYSTEM_ID, SYSTEM } from '../localization/system-names.js';
import { pictureLike } from './pictures.js';
import { COLORS, FLOATS, STRINGS } from './values.js';

/** A symbol's number is U+25A2, a square with round corners. */
const STAND_INS: Partial<Record<string, (name: string) => string>> = {
  media: pictureLike,
  symbol: () => '0x25A2',
};

type Values = Pick<AppResource, 'value' | 'variants'>;

const all: AppResource[] = [];
const byName = new Map<string, AppResource>();

function add(type: string, name: string, values: Values): AppResource {
  const resource = { id: FIRST_SYSTEM_ID + all.length, moduleName: SYSTEM, type, name, ...values };
  all.push(resource);
  byName.set(`${type}/${name}`, resource);
  return resource;
}

function addAll(type: string, table: string, valuesOf = (value: string): Values => ({ value })): void {
  for (const group of table.replace(/,\s+/g, ',').trim().split(/\s+/)) {
    const [value = '', names = ''] = group.split('=');
    for (const name of names.split(','))
      add(type, name.replace('@', 'ohos_id_color_').replace('~', 'ohos_id_'), valuesOf(value));
  }
}

addAll('color', COLORS, (both) => {
  const [base = '', dark = base] = both.split('/').map((digits) => `#${digits}`);
  return { value: base, variants: { base, dark } };
});
addAll('float', FLOATS);
addAll('string', STRINGS);

export const systemResourceAt = (id: number): AppResource | undefined => all[id - FIRST_SYSTEM_ID];

/** A name that ends in `_dark` or `_transparent` is its value in that theme, and the last has the dark one's here. */
function inTheme(type: string, name: string): Values | undefined {
  const plain = byName.get(`${type}/${name.replace(/_(dark|transparent)$/, '')}`);
  return plain && { value: plain.variants?.dark ?? plain.value };
}

let hasWarned = false;

export function systemResourceNamed(type: string, name: string): AppResource | undefined {
  const known = byName.get(`${type}/${name}`);
  if (known) return known;
  const standIn = STAND_INS[type]?.(name);
  if (standIn !== undefined && !hasWarned) {
    hasWarned = true;
    warn(
      `softbus has none of the system's pictures and symbols, so a like icon or a square stands in for each, such as sys.${type}.${name}.`,
    );
  }
  const values = standIn === undefined ? inTheme(type, name) : { value: standIn };
  return values && add(type, name, values);
}
