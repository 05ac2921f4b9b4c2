// For the Video component, which reaches it through `loadKitFile`.
import { readFile } from 'node:fs/promises';
import { isObject } from '../../protocol/index.js';
import { valueToDraw } from '../localization/resources.js';
import { assetPath } from '../localization/table.js';
import { infoOf, urlSource } from './sources.js';

/** In ms. Rejects with the reason why it cannot be played. */
export async function durationOf(given: unknown): Promise<number> {
  const asset = isObject(given) || typeof given === 'string' ? valueToDraw(given) : undefined;
  if (asset !== undefined) {
    const { probe } = await import('../media-formats/probe.js');
    return (await probe(await readFile(assetPath(asset)))).durationMs;
  }
  if (typeof given !== 'string' || !/^(\w+:\/)?\//.test(given)) throw new Error('It is not in the project.');
  const source = urlSource(given.replace(/^file:\/\/[^/]+/, ''));
  try {
    return (await infoOf(source)).durationMs;
  } finally {
    source.release();
  }
}
