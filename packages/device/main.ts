// The device process. Its parent names a folder, says when that is prepared, and hears once whether the device came up.
import { once } from 'node:events';
import { toFailure, type Failure } from '../protocol/index.js';
import { bootDevice } from './boot.js';
import { DeviceFolder } from './storage/device-folder.js';

export type ParentOrder = 'start' | 'stop';
export type BootReport = { ready: true } | { ready: false; failure: Failure };

const report = (message: BootReport): Promise<unknown> =>
  new Promise((resolve) => process.send?.(message, undefined, {}, resolve) ?? resolve(undefined));

// Listening from the start, so that a request to stop that comes during the boot is not missed.
const stopping = new AbortController();
const stopRequested = once(stopping.signal, 'abort');
const onStopRequest = (): void => stopping.abort();
for (const event of ['disconnect', 'SIGTERM', 'SIGINT']) process.on(event, onStopRequest);
if (!process.connected) onStopRequest();
const prepared = new Promise<void>((resolve) =>
  process.on('message', (order: ParentOrder) => (order === 'start' ? resolve() : onStopRequest())),
);

async function run(): Promise<never> {
  await Promise.race([prepared, stopRequested]);
  if (stopping.signal.aborted) process.exit(1);
  try {
    const [path = '.', trust] = process.argv.slice(2);
    const stop = await bootDevice(new DeviceFolder(path), { unpaired: trust === 'unpaired', onStopRequest });
    await report({ ready: true });
    await stopRequested;
    await stop();
    process.exit(0);
  } catch (error) {
    await report({ ready: false, failure: toFailure(error) });
    process.exit(1);
  }
}

void run();
