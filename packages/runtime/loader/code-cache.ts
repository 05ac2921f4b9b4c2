// Compiling the bundles that every thread loads would take a tenth of an app's start. The build does it ahead.
import { readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, sep } from 'node:path';
import { Script } from 'node:vm';

/** Each comes after those that it needs. */
const BUNDLES = ['core', 'arkui', 'ability', 'localization', 'ark-ui', 'globals'];

const require = createRequire(import.meta.url);
const folder = dirname(import.meta.url);
const bundles = (): string[] => BUNDLES.map((name) => `${folder}${sep}${name}.cjs`);

/** Another Node finds no cache, and compiles as usual. */
const cacheOf = (bundle: string): string =>
  `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;

/** V8 itself checks only the length of the source. */
const isCached = (bundle: string): boolean =>
  (statSync(cacheOf(bundle), { throwIfNoEntry: false })?.mtimeMs ?? -1) >= statSync(bundle).mtimeMs;

/** Node would resolve a bundle that it did not load itself anew, for each of the many files that ask for it. */
const found: Record<string, unknown> = {};
const requireOnce = (name: string): unknown => (found[name] ??= require(name) as unknown);

/** A later `require` finds the bundle loaded. */
function load(bundle: string, cachedData?: Buffer): Script {
  const source = `(function (require, module, exports, __filename, __dirname) {${readFileSync(bundle, 'utf8')}\n})`;
  const script = new Script(source, { filename: bundle, cachedData });
  const module = { exports: {}, loaded: true };
  const body = script.runInThisContext() as (...args: unknown[]) => void;
  body(requireOnce, module, module.exports, bundle, folder);
  require.cache[bundle] = module as NodeJS.Module;
  found[`./${basename(bundle)}`] = module.exports;
  return script;
}

export function loadThread(): void {
  const all = bundles();
  if (all.every(isCached)) for (const bundle of all) load(bundle, readFileSync(cacheOf(bundle)));
  load(`${folder}${sep}main.cjs`);
}

/** After a run, so that a cache also holds the functions which loading calls. */
export function writeCaches(): void {
  if (bundles().every(isCached)) return;
  for (const bundle of bundles()) {
    const draft = `${cacheOf(bundle)}.${process.pid}`;
    writeFileSync(draft, load(bundle).createCachedData());
    renameSync(draft, cacheOf(bundle));
  }
}
