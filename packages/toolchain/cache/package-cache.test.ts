import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { buildProject } from '../compile/build-project.js';

const scratch = mkdtempSync(join(tmpdir(), 'sbtest-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const SERVICE = 'app/src/main/ets/S';
const RAW = 'app/src/main/resources/rawfile';
const config = (bundleName) =>
  JSON.stringify({
    app: { bundleName },
    module: { package: 'p', abilities: [{ name: '.S', type: 'service', srcLanguage: 'ets', srcPath: 'S' }] },
  });
const importing = (name) => ({
  [`${SERVICE}/service.ts`]: `import word from '${name}'; export default { word };`,
});
const word = (text) => `export default '${text}';`;

function project(files = {}) {
  const root = mkdtempSync(join(scratch, '项目 '));
  const cache = join(root, 'cache');
  mkdirSync(cache);
  const write = (more) => {
    for (const [path, content] of Object.entries(more)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (content === null) rmSync(join(root, path));
      else writeFileSync(join(root, path), content);
    }
  };
  write({
    'app/src/main/config.json': config('org.test.one'),
    ...importing('./word'),
    [`${SERVICE}/word.ts`]: word('one'),
    ...files,
  });
  const build = (options) => buildProject(join(root, 'app'), { cache, ...options });
  return { root, write, build, entry: () => join(cache, readdirSync(cache)[0]) };
}

test('an unchanged project is not built again, and keeps its warnings', async () => {
  const { build, entry } = project(importing('@ohos.noSuchModule'));
  const first = await build();
  const writtenAt = statSync(entry()).mtimeMs;
  expect(first.warnings).not.toEqual([]);
  expect(await build()).toEqual(first);
  expect(statSync(entry()).mtimeMs).toBe(writtenAt);
});

const map = (source) =>
  JSON.stringify({ version: 3, sources: [source], sourcesContent: [''], mappings: 'AAAA' });

test.each([
  ['a source of the same length', {}, { [`${SERVICE}/word.ts`]: word('two') }],
  ['the manifest', {}, { 'app/src/main/config.json': config('org.test.two') }],
  ['a new file that an import prefers', {}, { [`${SERVICE}/word.ets`]: word('two') }],
  ['a new resource', { [`${RAW}/a.txt`]: 'a' }, { [`${RAW}/b.txt`]: 'b' }],
  ['a removed resource', { [`${RAW}/a.txt`]: 'a' }, { [`${RAW}/a.txt`]: null }],
  ['one of two equal resources', { [`${RAW}/a.txt`]: 'a', [`${RAW}/b.txt`]: 'a' }, { [`${RAW}/b.txt`]: 'b' }],
  [
    'a file outside the project',
    { ...importing('../../../../../shared'), 'shared.ts': word('one') },
    { 'shared.ts': word('two') },
  ],
  ['a package that was missing', importing('words'), { 'node_modules/words/index.js': word('two') }],
  [
    'a file that only esbuild loads',
    { ...importing('./word.txt'), [`${SERVICE}/word.txt`]: 'one' },
    { [`${SERVICE}/word.txt`]: 'two' },
  ],
  [
    'a new match for a path that is put together',
    {
      [`${SERVICE}/service.ts`]: 'export default { load: (name) => require(`./words/${name}.ts`) };',
      [`${SERVICE}/words/one.ts`]: word('one'),
    },
    { [`${SERVICE}/words/two.ts`]: word('two') },
  ],
  [
    "a source's own map",
    {
      [`${SERVICE}/word.ts`]: `${word('one')}\n//# sourceMappingURL=word.map`,
      [`${SERVICE}/word.map`]: map('one.src'),
    },
    { [`${SERVICE}/word.map`]: map('two.src') },
  ],
])('a change is seen: %s', async (_what, before, after) => {
  const { build, write } = project(before);
  const first = await build();
  write(after);
  const second = await build();
  expect(second).not.toEqual(first);
  expect(second).toEqual(await build({ cache: undefined }));
});

test('a package is not reused with other stand-ins', async () => {
  const { root, build } = project({ ...importing('@ohos.hilog'), 'log.ts': word('standing in') });
  await build();
  const built = await build({ standIns: { '@ohos.hilog': join(root, 'log.ts') } });
  expect(JSON.stringify(built)).toContain('standing in');
});

test.each([
  ['cut short', (text) => text.slice(0, -10)],
  ['altered', (text) => text.replaceAll('org.test.one', 'org.test.bad')],
])('an entry that is %s is built again', async (_how, damage) => {
  const { build, entry } = project();
  const first = await build();
  writeFileSync(entry(), damage(readFileSync(entry(), 'utf8')));
  expect(await build()).toEqual(first);
});

test('a cache that can be neither read nor written is done without', async () => {
  const { root, build, entry } = project();
  const first = await build();
  const file = entry();
  rmSync(file);
  mkdirSync(file);
  expect(await build()).toEqual(first);
  expect(readdirSync(dirname(file))).toHaveLength(1);
  expect(await build({ cache: join(root, 'app/src/main/config.json') })).toEqual(first);
});

test('no part of a build reads the disk past the observer', () => {
  const toolchain = fileURLToPath(new URL('..', import.meta.url));
  const direct = ['project', 'compile', 'hml', 'ui', 'check']
    .flatMap((folder) =>
      readdirSync(join(toolchain, folder), { recursive: true }).map((name) => join(folder, name)),
    )
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .filter((file) => readFileSync(join(toolchain, file), 'utf8').includes("'node:fs"));
  // It says so, with `readsUnobserved`.
  expect(direct).toEqual([`project${sep}archives.ts`]);
});
