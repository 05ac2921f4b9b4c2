// The device process. Its parent names a prepared folder, and hears once whether the device came up.
import { loadIdentity } from '../bus/index.js';
import { failure, toFailure, type Failure } from '../protocol/index.js';
import { commandsOf } from './control/commands.js';
import { serveControl } from './control/control-server.js';
import { Device } from './device.js';
import { DeviceFolder } from './storage/device-folder.js';

export type BootReport = { ready: true } | { ready: false; failure: Failure };

const report = (message: BootReport): Promise<unknown> =>
  new Promise((resolve) => process.send?.(message, undefined, {}, resolve) ?? resolve(undefined));

// Listening from the start, so that a request to stop that comes during the boot is not missed.
const stopRequested = new Promise((resolve) => {
  for (const event of ['SIGTERM', 'SIGINT', 'disconnect']) process.on(event, resolve);
  if (process.send && !process.connected) resolve(undefined);
});

async function run(folder: DeviceFolder): Promise<void> {
  const settings = folder.settings.read();
  if (!settings) throw failure('damaged-file', folder.settings.path, 'it is missing');
  const lease = await folder.tenancy.claim((pid) => failure('device-already-running', folder.path, pid));
  const device = new Device(folder, settings, loadIdentity(folder.identity), lease.scratch);
  process.on('uncaughtException', (error) => {
    device.log.write({ level: 'fatal', message: toFailure(error).message });
    process.exit(1);
  });

  const port = await device.start();
  const control = await serveControl(commandsOf(device));
  lease.announce({ port, controlPort: control.port, token: control.token });
  await report({ ready: true });

  await stopRequested;
  await Promise.all([control.close(), device.stop()]);
}

try {
  await run(new DeviceFolder(process.argv[2] ?? '.'));
  process.exit(0);
} catch (error) {
  await report({ ready: false, failure: toFailure(error) });
  process.exit(1);
}
