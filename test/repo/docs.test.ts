import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ERROR_CODES } from '../../packages/protocol/index.js';
import { apiLevelTable } from '../../scripts/api-level-table.js';
import { componentList } from '../../scripts/component-list.js';
import { elementList } from '../../scripts/element-list.js';
import { moduleList } from '../../scripts/module-list.js';
import { anchorsIn, blocksIn, codeSpansIn, figuresIn, linksIn } from '../support/markdown.js';
import { ROOT } from '../support/processes.js';

const read = (path: string) => readFileSync(`${ROOT}${path}`, 'utf8');

const filesIn = (folder: string): string[] =>
  readdirSync(`${ROOT}${folder}`, { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (!entry.isDirectory()) return [path];
    return /^(\.(?!ci$)|node_modules$|dist$)/.test(entry.name) ? [] : filesIn(path);
  });

// Paths are compared with this list, so that one in the wrong case fails on any disk.
const FILES = filesIn('.');
const PAGES = FILES.filter((path) => path.endsWith('.md'));

const linksOf = (page: string) =>
  linksIn(read(page))
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => {
      const [path, anchor] = link.split('#');
      return { page, link, anchor, target: path ? posix.join(posix.dirname(page), path) : page };
    });

test('every link leads to a file, and to a heading if it names one', () => {
  const links = PAGES.flatMap(linksOf);
  expect(links.length).toBeGreaterThan(PAGES.length);
  const dead = links.filter(
    ({ target, anchor }) => !FILES.includes(target) || (anchor && !anchorsIn(read(target)).has(anchor)),
  );
  expect(dead.map(({ page, link }) => `${page}: ${link}`)).toEqual([]);
});

test('docs/README.md lists every page', () => {
  const listed = ['docs/README.md', ...linksOf('docs/README.md').map(({ target }) => target)];
  expect(PAGES.filter((page) => page.startsWith('docs/') && !listed.includes(page))).toEqual([]);
});

test('every page that a message or a comment names exists', () => {
  const named = FILES.filter((path) => /(\.(tsx?|js|ets|ya?ml)|Dockerfile)$/.test(path)).flatMap((path) =>
    [...read(path).matchAll(/(?<![\w/])docs\/[\w/-]+\.md/g)].map(([page]) => ({ path, page })),
  );
  expect(named).not.toEqual([]);
  expect(named.filter(({ page }) => !FILES.includes(page))).toEqual([]);
});

test('docs/reference/errors.md lists exactly the catalogue', () => {
  const documented = [...read('docs/reference/errors.md').matchAll(/^\| `([a-z-]+)`/gm)].map(
    ([, code]) => code,
  );
  expect(documented.sort()).toEqual([...ERROR_CODES].sort());
});

test('docs/reference/modules.md is as "npm run format" writes it', () => {
  expect(read('docs/reference/modules.md')).toBe(moduleList());
});

test('docs/reference/api-levels.md is as "npm run format" writes it', async () => {
  expect(read('docs/reference/api-levels.md')).toBe(await apiLevelTable());
});

test('docs/reference/ui/components.md is as "npm run format" writes it', async () => {
  expect(read('docs/reference/ui/components.md')).toBe(await componentList());
});

test('docs/reference/ui/hml-elements.md is as "npm run format" writes it', async () => {
  expect(read('docs/reference/ui/hml-elements.md')).toBe(await elementList());
});

describe('the Chinese README', () => {
  const english = read('README.md');
  const chinese = read('README.zh-CN.md');

  test('and the English one link to each other', () => {
    expect(linksIn(english)).toContain('README.zh-CN.md');
    expect(linksIn(chinese)).toContain('README.md');
  });

  // A translation may order a sentence otherwise, so only the blocks must keep their order.
  test.each<[string, (markdown: string) => string[]]>([
    ['blocks of commands', blocksIn],
    ['inline commands', (markdown) => codeSpansIn(markdown).sort()],
    [
      'links',
      (markdown) =>
        linksIn(markdown)
          .filter((link) => !link.startsWith('README.'))
          .sort(),
    ],
    ['figures', (markdown) => figuresIn(markdown).sort()],
  ])("has the English one's %s", (_, partsOf) => {
    expect(partsOf(english)).not.toEqual([]);
    expect(partsOf(chinese)).toEqual(partsOf(english));
  });
});
