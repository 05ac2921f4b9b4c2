import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import type { ManifestText, StringResource } from '../protocol/index.js';
import { readSavedJson } from './saved-file.js';

/** Where the platform starts numbering an app's resources. */
const FIRST_ID = 0x0100_0000;
/** A virtual device speaks American English. Other locales only fill gaps. */
const LOCALES = ['en_US', 'en', 'base'];
const REFERENCE = /^\$string:(.+)$/;
const MAX_REFERENCE_DEPTH = 10;

const elementSchema = z.object({
  string: z.array(z.object({ name: z.string(), value: z.string() })).default([]),
});

function readStrings(resources: string): { name: string; value: string }[] {
  if (!existsSync(resources)) return [];
  return [...new Set([...LOCALES, ...readdirSync(resources).sort()])]
    .map((locale) => join(resources, locale, 'element'))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => name.endsWith('.json'))
        .sort()
        .map((name) => join(folder, name)),
    )
    .flatMap((file) => readSavedJson(file, elementSchema).string);
}

/** The string resources of an app, numbered, as each of its modules sees them. */
export class StringTable {
  readonly strings: StringResource[] = [];

  /** Of two strings with one name, the one in the earlier folder wins. */
  addModule(moduleName: string, folders: string[]): void {
    const values = new Map<string, string>();
    for (const { name, value } of folders.flatMap(readStrings))
      if (!values.has(name)) values.set(name, value);
    const follow = (value: string, depth: number): string => {
      const referred = depth < MAX_REFERENCE_DEPTH ? values.get(REFERENCE.exec(value)?.[1] ?? '') : undefined;
      return referred === undefined ? value : follow(referred, depth + 1);
    };
    for (const [name, value] of values)
      this.strings.push({ id: FIRST_ID + this.strings.length, moduleName, name, value: follow(value, 0) });
  }

  resolve(moduleName: string, text: ManifestText): ManifestText {
    const name = REFERENCE.exec(text.written)?.[1];
    const found = this.strings.find((each) => each.moduleName === moduleName && each.name === name);
    return found ? { written: text.written, value: found.value, id: found.id } : text;
  }
}
