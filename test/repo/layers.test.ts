import { expect, test } from 'vitest';
import { forbiddenImports } from '../../scripts/layers.js';
import { launch, ROOT } from '../support/processes.js';

test('the source keeps to its layers', async () => {
  expect(await launch([`${ROOT}scripts/check-layers.js`]).finished).toMatchObject({ code: 0, stderr: '' });
});

test.each([
  ['packages/bus/a.ts', "import { x } from '../device/index.js'", /bus may not import device/],
  ['packages/protocol/a/b.ts', "export type { X } from '../../bus/index.js'", /protocol may not import bus/],
  ['packages/cli/a.ts', "await import('../device/index.js')", /cli may not import device/],
  ['packages/lab/a.ts', "import '../device/device.js'", /through its index\.js/],
  ['packages/lab/a.ts', "import '../../test/a.js'", /outside packages/],
  ['packages/new/a.ts', '', /is not a layer/],
])('%s may not say %s', (file, source, reason) => {
  expect(forbiddenImports(file, source)).toEqual([expect.stringMatching(reason)]);
});
