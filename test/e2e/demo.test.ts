import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { descendantsOf, eventually, launch, processTable, ROOT, stillAlive } from '../support/processes.js';
import { scratchFolder } from '../support/projects.js';

function startDemo(args = [join(ROOT, 'scripts/start.js')], program = undefined) {
  const temporary = scratchFolder();
  const demo = launch(args, { env: { ...process.env, TMPDIR: temporary }, detached: true }, program);
  const leftovers = () => [
    ...readdirSync(temporary),
    ...processTable().filter(({ args }) => args.includes(temporary)),
  ];
  return { ...demo, leftovers };
}

test('the demo tells all six steps and leaves nothing behind', async () => {
  const { finished, leftovers } = startDemo();
  const { code, stdout, stderr } = await finished;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout.match(/^\d\. /gm)).toHaveLength(6);
  expect(stdout).toMatch(
    /not granted[^]*was granted[^]*tv: .*playing[^]*Volume on tv: \d+[^]*tv went offline/,
  );
  expect(leftovers()).toEqual([]);
});

test.each(['Starting phone', '2. An app'])('Ctrl-C at "%s" leaves nothing behind', async (moment) => {
  const { child, output, finished, leftovers } = startDemo();
  await eventually(() => expect(output.stdout).toContain(moment));
  process.kill(child.pid, 'SIGSTOP');
  const processes = descendantsOf(child.pid);
  process.kill(-child.pid, 'SIGINT');
  process.kill(child.pid, 'SIGCONT');
  expect(await finished).toMatchObject({ code: 130, stderr: '' });
  expect(leftovers()).toEqual([]);
  await eventually(() => expect(stillAlive(processes)).toEqual([]));
});

test('the demo fails when the Service gives a wrong answer', async () => {
  const copy = scratchFolder();
  for (const name of ['package.json', 'dist', 'devices'])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  const service = join(copy, 'devices/cast/entry/src/main/ets/VolumeService/service.ts');
  writeFileSync(service, readFileSync(service, 'utf8').replace('writeInt(volume)', 'writeInt(before)'));

  const { finished, leftovers } = startDemo([join(copy, 'dist/cli.js'), 'demo']);
  expect(await finished).toMatchObject({ code: 1, stderr: expect.stringContaining('Step 5 did not happen') });
  expect(leftovers()).toEqual([]);
});

test('on a terminal the demo stays up with every device, and prints the address of its console', async () => {
  const command = `exec "${process.execPath}" "${join(ROOT, 'scripts/start.js')}"`;
  const { child, output, finished, leftovers } = startDemo(['-qec', command, '/dev/null'], 'script');
  const url = new URL(await eventually(() => /Console: (\S+)\r/.exec(output.stdout)[1]));
  expect(output.stdout).toContain('Every step happened');
  const { devices } = await (await fetch(new URL(`/api/status${url.search}`, url))).json();
  expect(devices.map(({ peers }) => peers.filter(({ online }) => online).length)).toEqual([2, 2, 2]);

  process.kill(descendantsOf(child.pid)[0], 'SIGINT');
  expect((await finished).code).toBe(0);
  expect(leftovers()).toEqual([]);
});
