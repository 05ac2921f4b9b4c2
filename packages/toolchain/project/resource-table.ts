import { join, parse } from 'node:path';
import * as z from 'zod';
import {
  appResourceBlock,
  RESOURCE_BLOCK,
  type AppResource,
  type ManifestText,
} from '../../protocol/index.js';
import { existsSync, readFileSync, statSync } from '../cache/observed-disk.js';
import { Assets } from './resource-assets.js';
import { filesIn, numberResources } from './resource-ids.js';
import { decodeText, readSavedJson } from './saved-file.js';

/** The folders that give a resource its plain value, which labels use. Others only fill gaps. */
const PLAIN_FOLDERS = ['en_US', 'en', 'base'];

const REFERENCE = /^\$(\w+:.+)$/;
const MAX_REFERENCE_DEPTH = 10;
/** What a page can name by its path among the sources. */
const IMAGE_OR_VIDEO = /\.(png|jpe?g|gif|webp|bmp|svg|mp4|mkv|webm)$/i;

const HIDDEN = /^\.|^thumbs\.db$|~$/i;

type Entry = Pick<AppResource, 'type' | 'name' | 'value'> & { folder: string };

const listOf = <Value>(value: z.ZodType<Value>): z.ZodType<{ name: string; value: Value }[]> =>
  z.array(z.object({ name: z.string(), value })).default([]);
const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);

const elementSchema = z.object({
  string: listOf(z.string()),
  color: listOf(scalar),
  float: listOf(scalar),
  integer: listOf(scalar),
  boolean: listOf(scalar),
  symbol: listOf(scalar),
  strarray: listOf(
    z
      .array(z.object({ value: z.string() }))
      .transform((items) => JSON.stringify(items.map(({ value }) => value))),
  ),
  intarray: listOf(
    z.array(z.union([z.number(), z.string()])).transform((items) => JSON.stringify(items)),
  ).catch([]),
  plural: listOf(
    z
      .array(z.object({ quantity: z.string(), value: z.string() }))
      .transform((forms) =>
        JSON.stringify(Object.fromEntries(forms.map(({ quantity, value }) => [quantity, value]))),
      ),
  ),
});

/** The resources of an app, numbered, as each of its modules sees them. */
export class ResourceTable {
  readonly resources: AppResource[] = [];
  readonly assets: Assets;
  /** By module, then as TYPE:NAME. It has those too that are not packed. */
  readonly #ids = new Map<string, Map<string, number>>();
  readonly #warn: (file: string, message: string) => void;
  #block = 0;

  constructor(warn: (file: string, message: string) => void) {
    this.#warn = warn;
    this.assets = new Assets(warn);
  }

  /** Of two with one name and the same qualifiers, the one in the earlier folder wins. */
  addModule(moduleName: string, folders: string[], imageFolders: string[] | undefined): void {
    const entries = new Map<string, Omit<Entry, 'folder'> & { variants: Record<string, string> }>();
    const found = [
      ...folders.flatMap((folder) => this.#read(folder)),
      ...(imageFolders ?? []).flatMap((folder) =>
        this.#files(folder, 'file', (path) => IMAGE_OR_VIDEO.test(path) && !/(node|oh)_modules/.test(path)),
      ),
    ];
    for (const { folder, ...entry } of found) {
      const known = entries.get(`${entry.type}:${entry.name}`) ?? { ...entry, variants: {} };
      if (!Object.hasOwn(known.variants, folder)) known.variants[folder] = entry.value;
      entries.set(`${entry.type}:${entry.name}`, known);
    }
    const follow = (value: string, depth: number): string => {
      const referred =
        depth < MAX_REFERENCE_DEPTH ? entries.get(REFERENCE.exec(value)?.[1] ?? '') : undefined;
      return referred === undefined ? value : follow(referred.value, depth + 1);
    };
    this.#block = appResourceBlock(this.#block + 1);
    const keys = new Set([...folders.flatMap(numberResources), ...entries.keys()]);
    const ids = new Map([...keys].map((key, index) => [key, this.#block * RESOURCE_BLOCK + index]));
    this.#ids.set(moduleName, new Map([...ids, ...(this.#ids.get(moduleName) ?? [])]));
    for (const [key, id] of ids) {
      const entry = entries.get(key);
      if (!entry) continue;
      const { variants, ...rest } = entry;
      const value = follow(entry.value, 0);
      const isPlain = Object.keys(variants).length === 1 && variants.base === value;
      this.resources.push({ ...rest, id, moduleName, value, ...(!isPlain && { variants }) });
    }
  }

  /** For a reference as a manifest has it, such as `$media:icon`. */
  idOf(moduleName: string, written = ''): number | undefined {
    return this.#ids.get(moduleName)?.get(REFERENCE.exec(written)?.[1] ?? '');
  }

  resolve(moduleName: string, text: ManifestText): ManifestText {
    const found = this.resources.find(
      (each) => each.moduleName === moduleName && `$${each.type}:${each.name}` === text.written,
    );
    if (!found) return text;
    const variants = Object.entries(found.variants ?? {}).filter(([, value]) => !REFERENCE.test(value));
    return {
      written: text.written,
      value: found.value,
      id: found.id,
      ...(variants.length > 1 && { variants: Object.fromEntries(variants) }),
    };
  }

  #read(resources: string): Entry[] {
    if (!existsSync(resources)) return [];
    if (filesIn(join(resources, 'resfile')).some((name) => !HIDDEN.test(name)))
      this.#warn(
        join(resources, 'resfile'),
        'softbus does not pack these files, so resourceDir is empty. It reads those in rawfile.',
      );
    const qualified = [...new Set([...PLAIN_FOLDERS, ...filesIn(resources)])].filter(
      (name) =>
        !['rawfile', 'resfile'].includes(name) &&
        statSync(join(resources, name), { throwIfNoEntry: false })?.isDirectory(),
    );
    return [
      ...qualified.flatMap((folder) =>
        this.#readQualified(join(resources, folder)).map((entry) => ({ ...entry, folder })),
      ),
      ...this.#files(join(resources, 'rawfile'), 'rawfile', () => true),
    ];
  }

  #readQualified(folder: string): Omit<Entry, 'folder'>[] {
    const jsonIn = (kind: string): string[] =>
      filesIn(join(folder, kind))
        .filter((name) => name.endsWith('.json') && !HIDDEN.test(name))
        .map((name) => join(folder, kind, name));
    return [
      ...jsonIn('element').flatMap((file) =>
        Object.entries(readSavedJson(file, elementSchema)).flatMap(([type, items]) =>
          items.map((item) => ({ type, ...item })),
        ),
      ),
      ...jsonIn('profile').map((file) => ({
        type: 'profile',
        name: parse(file).name,
        value: decodeText(readFileSync(file)),
      })),
      ...this.#files(join(folder, 'media'), 'media', (path) => !HIDDEN.test(parse(path).base)),
    ];
  }

  #files(folder: string, type: string, isWanted: (path: string) => boolean): Entry[] {
    return filesIn(folder, true)
      .filter(isWanted)
      .flatMap((path) => {
        const value = this.assets.add(join(folder, path));
        const name = type === 'media' ? parse(path).name : path.replaceAll('\\', '/');
        return value === undefined ? [] : { type, name, value, folder: 'base' };
      });
  }
}
