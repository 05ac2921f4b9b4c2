import { loadIdentity, type NetworkOptions } from '../bus/index.js';
import { failure, LIMITS, settlesWithin, toFailure } from '../protocol/index.js';
import { checked } from './control/command.js';
import { commandsOf } from './control/commands.js';
import { ControlServer, type ControlRoutes } from './control/control-server.js';
import { watch, watchRequestSchema } from './control/watch.js';
import { Device } from './device.js';
import type { DeviceFolder } from './storage/device-folder.js';
import type { DeviceLog } from './storage/device-log.js';

export interface BootOptions extends NetworkOptions {
  /** Trusts only the devices that it has paired with. */
  unpaired?: boolean;
  /** Holds the key and certificates, in place of the device's own folder. */
  identityFolder?: string;
  /** Lets a console that the device's authority certified drive it over the network. */
  allowConsole?: boolean;
  /** The process is some other program's, whose uncaught errors are its own business. */
  isEmbedded?: boolean;
  /** Hears `softbus down`. */
  onStopRequest?: () => void;
}

/** Runs the device of a prepared folder in this process. Resolves with the function that shuts it down. */
export async function bootDevice(folder: DeviceFolder, options: BootOptions): Promise<() => Promise<void>> {
  const settings = folder.settings.read();
  if (!settings) throw failure('damaged-file', folder.settings.path, 'it is missing');
  const lease = await folder.tenancy.claim(
    (pid) => failure('device-already-running', folder.path, pid),
    options.onStopRequest,
  );

  let stop = (): Promise<void> => Promise.resolve(lease.release());
  try {
    await folder.clearLeftovers();
    const identity = loadIdentity(options.identityFolder ?? folder.identity);
    const acceptConsole = options.allowConsole
      ? (socket: Parameters<ControlServer['adopt']>[0]) => control.adopt(socket)
      : undefined;
    const device: Device = new Device(
      folder,
      { ...options, ...settings, acceptConsole },
      identity,
      lease.scratch,
      ([name, body]) => commands[name](body),
    );
    const commands = commandsOf(device);
    const freeze = async (): Promise<null> => {
      if (options.isEmbedded) throw failure('device-embedded', settings.name, process.pid);
      const { routes } = device.router;
      routes.setFrozen(true);
      // A turn of the event loop lets that leave for the peers.
      await Promise.all([device.log.flushed(), new Promise((resolve) => setImmediate(resolve))]);
      try {
        folder.tenancy.freezer.freeze();
      } finally {
        // Its turn comes after the thaw.
        setImmediate(() => routes.setFrozen(false));
      }
      return null;
    };
    const control: ControlServer = new ControlServer({
      commands: { ...answeringOnceLogged(commands, device.log), freeze },
      watch: (body, send, signal) => watch(device, checked(watchRequestSchema, body), send, signal),
    });
    stop = async () => {
      control.close();
      await stopApps(device);
      await device.stop();
      lease.release();
    };
    if (!options.isEmbedded) process.on('uncaughtException', (error) => exitOn(error, device));

    await control.listen();
    await lease.announce({
      port: await device.start(),
      controlPort: control.port,
      token: control.token,
      isEmbedded: options.isEmbedded,
    });
    await device.log.flushed();
    return stop;
  } catch (error) {
    await stop();
    throw error;
  }
}

/** While the links are still up, so that an app's last callbacks can reach its peers. */
function stopApps({ store, abilities }: Device): Promise<unknown> {
  const stops = store.all().map(({ manifest }) => abilities.stopApp(manifest.bundleName));
  return settlesWithin(LIMITS.stopGraceMs, Promise.allSettled(stops));
}

/** A command that has returned has its records in the log. `status` shows that the device lives, so it never waits. */
function answeringOnceLogged(commands: ControlRoutes['commands'], log: DeviceLog): ControlRoutes['commands'] {
  return Object.fromEntries(
    Object.entries(commands).map(([name, run]) => [
      name,
      name === 'status' ? run : (body: unknown) => run(body).finally(() => log.flushed()),
    ]),
  );
}

function exitOn(error: Error, device: Device): never {
  const { message } = toFailure(error);
  device.log.write({ level: 'fatal', message });
  device.log.flushNow();
  console.error(`${device.info.name}: ${message}`);
  process.exit(1);
}
