import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ERROR_CODES } from '../../packages/protocol/index.js';
import { apiLevelTable } from '../../scripts/api-level-table.js';
import { componentList } from '../../scripts/component-list.js';
import { elementList } from '../../scripts/element-list.js';
import { moduleList } from '../../scripts/module-list.js';
import { ROOT } from '../support/processes.js';

const read = (page) => readFileSync(`${ROOT}docs/${page}`, 'utf8');

test('docs/errors.md lists exactly the catalogue', () => {
  const documented = [...read('errors.md').matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => code);
  expect(documented.sort()).toEqual([...ERROR_CODES].sort());
});

test('docs/modules.md is as "npm run format" writes it', () => {
  expect(read('modules.md')).toBe(moduleList());
});

test('docs/api-levels.md is as "npm run format" writes it', async () => {
  expect(read('api-levels.md')).toBe(await apiLevelTable());
});

test('docs/ui/components.md is as "npm run format" writes it', async () => {
  expect(read('ui/components.md')).toBe(await componentList());
});

test('docs/ui/hml-elements.md is as "npm run format" writes it', async () => {
  expect(read('ui/hml-elements.md')).toBe(await elementList());
});
