// The main thread of an app's process. It runs no app code, so it can always end the process.
import process from 'node:process';
import { Worker } from 'node:worker_threads';
import {
  entryPoint,
  LIMITS,
  systemCodeOf,
  type AppProcessCommand,
  type AppProcessReport,
} from '../protocol/index.js';
import type { ThreadData } from './host/ability-host.js';

const threads = new Map<string, Worker>();
const connectionCounter = new Int32Array(new SharedArrayBuffer(4));

function startThread(token: string, socketPath: string): void {
  const workerData: ThreadData = { token, socketPath, connectionCounter };
  const resourceLimits = { maxOldGenerationSizeMb: LIMITS.abilityHeapMiB };
  const worker = new Worker(entryPoint('ability'), { workerData, resourceLimits });
  threads.set(token, worker);
  worker.on('error', (error) => {
    const report: AppProcessReport = {
      reason:
        systemCodeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY'
          ? `an ability ran out of memory (its limit is ${LIMITS.abilityHeapMiB} MiB)`
          : `an ability's thread failed: ${error.stack ?? error.message}`,
    };
    process.send?.(report);
  });
  worker.on('exit', () => threads.delete(token));
}

process.on('message', (message) => {
  const command = message as AppProcessCommand;
  if (command.type === 'startThread') startThread(command.token, command.socketPath);
  else void threads.get(command.token)?.terminate();
});

// Apps die with their device. An orderly exit would wait for threads that may be stuck.
const die = (): boolean => process.kill(process.pid, 'SIGKILL');
process.on('disconnect', die);
if (!process.connected) die();
