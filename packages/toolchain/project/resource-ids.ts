// The order in which the platform's resource compiler gives out ids.
import { join, parse } from 'node:path';
import * as z from 'zod';
import { readdirSync, statSync } from '../cache/observed-disk.js';
import { readSavedJson } from './saved-file.js';

const ELEMENT_TYPES = [
  'integer',
  'string',
  'strarray',
  'intarray',
  'boolean',
  'color',
  'theme',
  'plural',
  'float',
  'pattern',
];

const namesSchema = z.record(z.string(), z.array(z.object({ name: z.string() })).catch([]));

export const filesIn = (folder: string, recursive = false): string[] =>
  statSync(folder, { throwIfNoEntry: false })?.isDirectory()
    ? readdirSync(folder, { recursive, encoding: 'utf8' }).sort()
    : [];

/** A folder's resources as TYPE:NAME: elements by type, then media, then profiles, each by name over all qualifiers. */
export function numberResources(resources: string): string[] {
  const filesOf = (kind: string): string[] =>
    filesIn(resources)
      .filter(
        (qualifier) =>
          !['rawfile', 'resfile'].includes(qualifier) &&
          statSync(join(resources, qualifier), { throwIfNoEntry: false })?.isDirectory(),
      )
      .flatMap((qualifier) =>
        filesIn(join(resources, qualifier, kind))
          .filter((name) => !/^\.|^thumbs\.db$|~$/i.test(name))
          .map((name) => join(resources, qualifier, kind, name)),
      );
  const elements = filesOf('element')
    .filter((file) => file.endsWith('.json'))
    .map((file) => readSavedJson(file, namesSchema));
  return [
    ...ELEMENT_TYPES.flatMap((type) =>
      elements.flatMap((file) => (file[type] ?? []).map(({ name }) => `${type}:${name}`)).sort(),
    ),
    ...['media', 'profile'].flatMap((type) =>
      filesOf(type)
        .map((file) => `${type}:${parse(file).name}`)
        .sort(),
    ),
  ];
}
