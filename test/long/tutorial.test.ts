import { join } from 'node:path';
import { expect, test } from 'vitest';
import { play, stepsIn } from '../support/pasted.js';
import { ROOT } from '../support/processes.js';
import { scratchFolder } from '../support/projects.js';
import { TestLab } from '../support/test-lab.js';

test("the tutorial's commands print what it says", { timeout: 180_000 }, async () => {
  const steps = stepsIn(join(ROOT, 'docs/guides/tutorial.md'));
  expect(steps.length).toBeGreaterThan(10);
  await play(steps, { cwd: scratchFolder(), home: new TestLab().home });
});
