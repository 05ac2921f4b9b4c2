// Reads the platform's modules from their headers. docs/internals/contributing.md describes a header.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root } from './setup.js';

export const KITS_FOLDER = join(root, 'packages', 'kits');
const PLATFORM_MODULES = join(root, 'scripts', 'platform-modules.txt');

const capability = (name) => `SystemCapability.${name}`;

/** The kits and system capabilities of all the platform's modules, whether softbus has them or not. */
export function readPlatform() {
  const platform = { capabilities: {}, kits: {} };
  for (const line of readFileSync(PLATFORM_MODULES, 'utf8').match(/^@.*/gm)) {
    const [[name, ...capabilities], ...kits] = line.split(' | ').map((part) => part.split(' '));
    platform.capabilities[name] = capabilities.map(capability);
    for (const [kit, ...names] of kits)
      for (const as of names) {
        const [, member, renamed = member] = /^\{(\w+)(?::(\w+))?\}$/.exec(as) ?? [];
        (platform.kits[`@kit.${kit}`] ??= {})[renamed ?? as] = member ? [name, member] : [name];
      }
  }
  return platform;
}

/** What `canIUse` is true for: each module's own capability, unless its header lists them. */
export function capabilitiesOf(modules, platform) {
  const all = modules.flatMap(
    ({ name, syscaps }) => syscaps?.map(capability) ?? platform.capabilities[name]?.slice(0, 1) ?? [],
  );
  return [...new Set(all)].sort();
}

/** The source files in the kits' folders, each as its kit and its path in there without the ending. */
export const kitFiles = () =>
  readdirSync(KITS_FOLDER, { recursive: true })
    .map((file) => /^([^/]+)\/(.+)(?<!\.test)\.ts$/.exec(file.replaceAll('\\', '/')))
    .filter(Boolean)
    .map(([file, kit, path]) => ({ file: `packages/kits/${file}`, kit, path }))
    .sort((a, b) => (a.file < b.file ? -1 : 1));

/** Undefined for a file that is no module. */
export function headerIn(file, source) {
  const [comment] = /^\/\/ @module .*\n(\/\/.*\n)*/.exec(source) ?? [];
  if (!comment) return undefined;
  const tags = comment
    .split(/^\/\/ @(?=[a-z]+ )/m)
    .slice(1)
    .map((tag) => tag.replaceAll('\n//', '').trim().split(' '));
  const all = (name) => tags.filter(([tag]) => tag === name).map(([, ...words]) => words);
  const [[name, ...aliases]] = all('module');
  const works = all('works').flat().join(' ');
  const unknown = tags.find(([tag]) => !['module', 'outdated', 'kit', 'syscap', 'works'].includes(tag));
  if (unknown)
    throw new Error(`${file}: a header has no @${unknown[0]}. Write @outdated, @kit, @syscap or @works.`);
  if (name.startsWith('@') && works === '') throw new Error(`${file}: say what works, after "// @works".`);
  if (/^export \* from/m.test(source)) throw new Error(`${file}: name each export, in place of "export *".`);
  const kits = all('kit').map(([kit, ...as]) => ({
    name: `@kit.${kit}`,
    as: as.length > 0 ? as : [name.slice(name.lastIndexOf('.') + 1)],
  }));
  const listed = all('syscap').flat();
  const syscaps = listed.length > 0 ? listed.filter((each) => each !== 'none') : undefined;
  return { name, aliases, outdated: all('outdated').flat(), kits, syscaps, works };
}

export function readModules() {
  const modules = kitFiles().flatMap((place) => {
    const header = headerIn(place.file, readFileSync(join(root, place.file), 'utf8'));
    return header ? [{ ...place, ...header }] : [];
  });
  const names = modules.flatMap(({ name, aliases, outdated }) => [name, ...aliases, ...outdated]);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) throw new Error(`Two files in packages/kits are the module ${repeated}.`);

  const { metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: modules.map(({ file }) => file),
    format: 'esm',
    outdir: 'dist',
    metafile: true,
    write: false,
  });
  const exportsOf = new Map(Object.values(metafile.outputs).map((each) => [each.entryPoint, each.exports]));
  return modules.map((module) => ({ ...module, members: exportsOf.get(module.file) }));
}

/** What a kit has of one module. Types are not among a module's members, and so are left out. */
function kitMembers({ name, members }, as) {
  const named = (wanted) => members.filter(wanted).map((member) => [member, [name, member]]);
  if (as === '*') return named((member) => member !== 'default');
  return as.startsWith('{') ? named((member) => `{${member}}` === as) : [[as, [name]]];
}

/** In the form that packages/protocol/apps/catalogue.ts reads. */
export function catalogueOf(modules) {
  const catalogue = { modules: {}, aliases: {}, outdated: [], kits: {} };
  for (const module of modules) {
    const { name, kit, path, members, aliases, outdated } = module;
    catalogue.modules[name] = { kit, path, members };
    catalogue.outdated.push(...outdated);
    for (const alias of [...aliases, ...outdated]) catalogue.aliases[alias] = name;
    for (const { name: kitName, as } of module.kits) {
      const entries = as.flatMap((each) => kitMembers(module, each));
      Object.assign((catalogue.kits[kitName] ??= {}), Object.fromEntries(entries));
    }
  }
  return catalogue;
}
