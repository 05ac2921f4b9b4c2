// `$t`, `$tc` and `$r`.
import { DENSITY, environment, textOf } from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import type { HmlHost } from '../host.js';

const DENSITIES = ['ldpi', 'mdpi', 'hdpi', 'xhdpi', 'xxhdpi', 'xxxhdpi'];
const TYPE_NAMES: Partial<Record<string, string>> = { watch: 'wearable' };

export const memberAt = (root: unknown, path: string): unknown =>
  path
    .split(/[.[\]]+/)
    .filter(Boolean)
    .reduce((node, key) => (isObject(node) ? node[key] : undefined), root);

const firstAt = (files: unknown[], path: string): unknown =>
  files.map((file) => memberAt(file, path)).find((value) => value !== undefined && value !== null);

/** The files of the device's language, the closest first, and then English. Any other comes last. */
function textsFor(host: HmlHost): unknown[] {
  const [language, ...subtags] = host.language().toLowerCase().split(/[-_]/);
  const rankOf = (name: string): number => {
    const [own, ...rest] = name.toLowerCase().split(/[-_]/);
    if (own === language) return 10 + rest.reduce((sum, tag) => sum + (subtags.includes(tag) ? 2 : -1), 0);
    return name === 'en-US' ? 3 : own === 'en' ? 2 : name === 'default' ? 1 : 0;
  };
  return Object.entries(host.app.texts)
    .sort(([a], [b]) => rankOf(b) - rankOf(a))
    .map(([, texts]) => texts);
}

function filled(text: unknown, values: unknown): unknown {
  if (typeof text !== 'string' || !isObject(values)) return text;
  return text.replace(/\{(\w+)\}/g, (_placeholder, key: string) => textOf(values[key]));
}

export const translate = (host: HmlHost, path: string, values?: unknown): unknown =>
  filled(firstAt(textsFor(host), path) ?? path, values);

export function translateCount(host: HmlHost, path: string, count = 1): unknown {
  const locale = host.language().replaceAll('_', '-');
  const forms = firstAt(textsFor(host), path);
  const form = memberAt(forms, new Intl.PluralRules(locale).select(count)) ?? memberAt(forms, 'other');
  return filled(form ?? path, { count: count.toLocaleString(locale) });
}

/** From the `res-*.json` files whose qualifiers fit the device. Of densities, the nearest fits best. */
export function resourceAt(host: HmlHost, path: string): unknown {
  const { width, height } = environment().screen;
  const own = [
    TYPE_NAMES[host.deviceType] ?? host.deviceType,
    width > height ? 'horizontal' : 'vertical',
    'light',
  ];
  const rankOf = (qualifier: string): number => {
    if (qualifier === 'defaults') return 0;
    if (DENSITIES.includes(qualifier)) return 1 / (1 + Math.abs(DENSITIES.indexOf(qualifier) - DENSITY - 1));
    return own.includes(qualifier) ? 2 : -Infinity;
  };
  const files = Object.entries(host.app.resources)
    .map(([name, file]) => ({
      file,
      rank: name
        .split('-')
        .slice(1)
        .reduce((sum, each) => sum + rankOf(each), 0),
    }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => b.rank - a.rank);
  return (
    firstAt(
      files.map(({ file }) => file),
      path,
    ) ?? path
  );
}
