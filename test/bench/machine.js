// Scratch space and processes for the benchmark.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../scripts/setup.js';

/** Linux reports processor time in hundredths of a second. */
const TICK_MS = 10;

const scratch = mkdtempSync(join(tmpdir(), 'sbbench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const scratchFolder = () => mkdtempSync(join(scratch, 'x'));
export const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: root });
export const cli = (...args) => node('dist/cli.js', ...args);

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const residentMiB = (pid) =>
  /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;

export function processorMs(pid) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11);
  return (Number(user) + Number(system)) * TICK_MS;
}

export const describeMachine = () =>
  `${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, Node ${process.version}`;
