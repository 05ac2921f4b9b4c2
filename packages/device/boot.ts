import { loadIdentity, type NetworkOptions } from '../bus/index.js';
import { failure, toFailure } from '../protocol/index.js';
import { commandsOf } from './control/commands.js';
import { serveControl } from './control/control-server.js';
import { Device } from './device.js';
import type { DeviceFolder } from './storage/device-folder.js';

export interface BootOptions extends NetworkOptions {
  /** Trusts only the devices that it has paired with. */
  unpaired?: boolean;
  /** Holds the key and certificates, in place of the device's own folder. */
  identityFolder?: string;
}

/** Makes this process the device in a prepared folder. Resolves with the function that shuts it down. */
export async function bootDevice(folder: DeviceFolder, options: BootOptions): Promise<() => Promise<void>> {
  const settings = folder.settings.read();
  if (!settings) throw failure('damaged-file', folder.settings.path, 'it is missing');
  const lease = await folder.tenancy.claim((pid) => failure('device-already-running', folder.path, pid));
  let device: Device | undefined;
  try {
    const identity = loadIdentity(options.identityFolder ?? folder.identity);
    const booting = (device = new Device(folder, { ...options, ...settings }, identity, lease.scratch));
    process.on('uncaughtException', (error) => {
      const { message } = toFailure(error);
      booting.log.write({ level: 'fatal', message });
      console.error(`${settings.name}: ${message}`);
      process.exit(1);
    });

    const port = await booting.start();
    const control = await serveControl(commandsOf(booting));
    lease.announce({ port, controlPort: control.port, token: control.token });
    return async () => {
      await Promise.all([control.close(), booting.stop()]);
      lease.release();
    };
  } catch (error) {
    await device?.stop();
    lease.release();
    throw error;
  }
}
