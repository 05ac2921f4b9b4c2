import { createHash } from 'node:crypto';
import type { Material } from '../../../protocol/index.js';

/** A material, with the key that its content gives it. So what is made again is not sent again. */
export interface Stock {
  key: string;
  entry: Material;
  bytes: number;
  needs: readonly Stock[];
}

export function stockOf(entry: Material, needs: readonly Stock[] = []): Stock {
  const json = JSON.stringify(entry);
  const key = `s${createHash('sha256').update(json).digest('base64url').slice(0, 16)}`;
  return { key, entry, bytes: json.length, needs };
}

/** All that these need, directly or not, by key. */
export function stocksFor(users: Iterable<{ needs: readonly Stock[] }>): Map<string, Stock> {
  const found = new Map<string, Stock>();
  for (const { needs } of users) for (const stock of needs) found.set(stock.key, stock);
  // A map's iterator also visits what is added meanwhile.
  for (const { needs } of found.values()) for (const stock of needs) found.set(stock.key, stock);
  return found;
}
