import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, eventually, launch, ROOT } from '../support/processes.js';
import { scratchFolder } from '../support/projects.js';
import { TestLab } from '../support/test-lab.js';

/** Each `console` block is a series of "$ command" lines, each followed by pieces of what it prints. */
const steps = [...readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8').matchAll(/```console\n([^]*?)```/g)]
  .flatMap(([, block]) => block.split(/^\$ /m).slice(1))
  .map((step) => {
    const [command, ...printed] = step.replaceAll('\\\n', '').trim().split('\n');
    return { command, pieces: printed.flatMap((line) => line.split('…')).map((piece) => piece.trim()) };
  });

test("the tutorial's commands print what it says", { timeout: 180_000 }, async () => {
  expect(steps.length).toBeGreaterThan(10);
  const bin = scratchFolder();
  symlinkSync(CLI, join(bin, 'softbus'));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, SOFTBUS_HOME: new TestLab().home };
  let cwd = scratchFolder();

  for (const { command, pieces } of steps) {
    const run = async () => {
      const { code, stdout, stderr } = await launch(['-c', command], { cwd, env }, 'sh').finished;
      for (const piece of pieces) expect(stdout + stderr, command).toContain(piece);
      expect(code, command + stderr).toBe(pieces[0]?.startsWith('softbus:') ? 1 : 0);
    };
    if (command.startsWith('cd ')) cwd = join(cwd, command.slice(3));
    // A reader is slower than a test, and what these two show may still be on its way.
    else await (/^softbus (logs|status)/.test(command) ? eventually(run) : run());
  }
});
