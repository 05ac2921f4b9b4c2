// SVG that is shown as an image, where a browser runs no script and loads nothing.
import { part, type Chain } from '../../../arkui/index.js';
import type { View } from '../kind.js';

export type Attributes = Record<string, string | number | undefined>;

export const escaped = (text: string): string =>
  text.replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

/** The names are ours, never an app's. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined || value === '' ? [] : ` ${key}="${escaped(String(value))}"`,
  );
  return `<${name}${pairs.join('')}>${content}</${name}>`;
}

export function picture({ element }: View, attributes: Attributes, content: string): Chain {
  const source = tag(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', 'font-family': 'sans-serif', ...attributes },
    content,
  );
  // Half of a surrogate pair cannot be encoded.
  const image = `data:image/svg+xml,${encodeURIComponent(source.replace(/\p{Surrogate}/gu, '\uFFFD'))}`;
  return part(element.key, element.name, { kind: 'image', image });
}
