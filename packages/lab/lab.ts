import { LOOPBACK } from '../bus/index.js';
import type { DeviceFolder } from '../device/index.js';
import { DEFAULT_LANGUAGE, failure, LIMITS, type LabStatus, type LogRecord } from '../protocol/index.js';
import { DeviceClient } from './device-client.js';
import { DEVICE_GRACE_MS, evict, killTenant, LAB_GRACE_MS } from './eviction.js';
import { chooseDevices, Fleet } from './fleet.js';
import { Home } from './home.js';
import { readDeviceLogs } from './device-logs.js';

/** Drives the lab in a home folder, whichever process started it. */
export class Lab extends Fleet {
  readonly home: Home;

  constructor(home?: string) {
    super();
    this.home = new Home(home);
  }

  /** The lab's devices and those started on their own, or the named ones. Throws when nothing is up. */
  async devices(names: string[] = []): Promise<DeviceClient[]> {
    const members = this.home.members.read()?.devices ?? [];
    const stored = this.home.storedNames();
    const tenants = await Promise.all(stored.map((name) => this.home.folderOf(name).tenancy.tenant()));
    const running = stored.filter((_name, index) => tenants[index]);
    const labIsUp = running.some((name) => members.includes(name)) || (await this.home.tenancy.tenant());
    if (!labIsUp && running.length === 0) throw failure('lab-not-up', this.home.path);
    const known = [...new Set([...(labIsUp ? members : []), ...running])];
    return chooseDevices(names, known).map((name) => clientOf(name, this.home.folderOf(name)));
  }

  async status(): Promise<LabStatus> {
    const devices = await Promise.all((await this.devices()).map((device) => device.status()));
    return { console: await this.consoleUrl(), devices };
  }

  async consoleUrl(): Promise<string | null> {
    return (await this.home.console.tenant())?.details?.url ?? null;
  }

  /** Works after the lab is down too. With `follow`, it goes on until that signal aborts. */
  logs(options: { devices?: string[]; follow?: AbortSignal } = {}): AsyncGenerator<LogRecord> {
    const stored = this.home.storedNames();
    if (stored.length === 0) throw failure('lab-not-up', this.home.path);
    const folders = chooseDevices(options.devices ?? [], stored).map((name) => this.home.folderOf(name));
    return readDeviceLogs(folders, options.follow);
  }

  /** Ends a device at once, frozen or not: nobody is told. Returns whether it was running. */
  async kill(name: string): Promise<boolean> {
    await this.device(name);
    const { tenancy } = this.home.folderOf(name);
    const tenant = await tenancy.tenant();
    if (!tenant) return false;
    if (tenant.details?.isEmbedded) throw failure('device-embedded', name, tenant.pid);
    await killTenant(tenancy, tenant);
    return true;
  }

  /** Makes a device hang until `thaw`. Its apps run on. Returns false if it was frozen already. */
  async freeze(name: string): Promise<boolean> {
    const device = await this.device(name);
    if (await this.#isFrozen(name)) return false;
    await device.command('freeze', {});
    return true;
  }

  /** Resolves once the device answers. Returns whether it was frozen. */
  async thaw(name: string): Promise<boolean> {
    const device = await this.device(name);
    const wasFrozen = await this.#isFrozen(name);
    this.home.folderOf(name).tenancy.freezer.thaw();
    await device.command('status', {});
    return wasFrozen;
  }

  /** Ends the lab, every device and the console in this home. Returns whether anything was running. */
  async down(): Promise<boolean> {
    const hadLab = await evict(this.home.tenancy, LAB_GRACE_MS);
    const folders = this.home.storedNames().map((name) => this.home.folderOf(name));
    const hadDevices = await Promise.all(
      folders.map(
        async ({ tenancy }) =>
          !(await tenancy.tenant())?.details?.isEmbedded && evict(tenancy, DEVICE_GRACE_MS),
      ),
    );
    const hadConsole = await evict(this.home.console, LIMITS.stopGraceMs);
    return hadLab || hadConsole || hadDevices.includes(true);
  }

  async #isFrozen(name: string): Promise<boolean> {
    const { tenancy } = this.home.folderOf(name);
    const tenant = await tenancy.tenant();
    return tenant !== undefined && tenancy.freezer.holds(tenant.pid);
  }
}

function clientOf(name: string, folder: DeviceFolder): DeviceClient {
  return new DeviceClient(name, async () => {
    const tenant = await folder.tenancy.tenant();
    const address = tenant?.details;
    return {
      door: address && { host: LOOPBACK, port: address.controlPort, token: address.token, agent: false },
      fromOutside() {
        const settings = folder.settings.read();
        if (!settings) throw failure('damaged-file', folder.settings.path, 'it is missing');
        const state = tenant ? 'unresponsive' : 'down';
        return {
          id: settings.id,
          name,
          type: settings.type,
          language: settings.language ?? DEFAULT_LANGUAGE,
          screen: settings.screen,
          state,
          pid: tenant?.pid ?? null,
          port: address?.port ?? null,
        };
      },
    };
  });
}
