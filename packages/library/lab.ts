import {
  checkLabOptions,
  impair,
  Lab as HomeLab,
  listStores,
  pair,
  planLab,
  startPlannedLab,
  startThrowawayLab,
  unpair,
  viewStore,
} from '../lab/index.js';
import {
  NO_FAULT,
  type DataQuery,
  type DataView,
  type LabStatus,
  type LogRecord,
  type StoreStatus,
} from '../protocol/index.js';
import { buildProject, CoverageRecorder } from '../toolchain/index.js';
import type { Client } from './client.js';
import { waitForData } from './data.js';
import { Device, type LabParts } from './device.js';
import { Disposal } from './disposal.js';
import { join, type JoinOptions } from './join.js';
import { filterOf, readLog, waitForLog, waitForValue, type LogQuery, type WaitOptions } from './waiting.js';

export interface InstallOptions {
  /** The default is every device. */
  devices?: string[];
  /** From the name of a platform module or a package to a file that is compiled in its place. */
  standIns?: Record<string, string>;
}

/** As for `softbus up`. */
export interface StartLabOptions extends Pick<InstallOptions, 'standIns'> {
  /** The default is phone, tv and watch. */
  devices?: string[];
  file?: string;
  install?: string[];
  grant?: boolean;
  unpaired?: boolean;
  /** Of every device, such as zh-CN. */
  language?: string;
  /** Of every device, in vp, such as 480x854. */
  screen?: string;
  /** Without one, the lab lives in a temporary folder that `dispose` removes. */
  home?: string;
  /** An lcov file that `dispose` writes, of what the installed projects ran on all devices. */
  coverage?: string;
  /** Hears what a project uses that softbus lacks, and of a device that ends. */
  onWarning?: (message: string) => void;
}

export class Lab extends Disposal {
  /** For `softbus --home`. */
  readonly home: string;
  readonly #parts: LabParts;
  readonly #stop: (() => Promise<void>) | undefined;
  readonly #recorder: CoverageRecorder | undefined;

  /** @internal */
  constructor(lab: HomeLab, since: Date, stop?: () => Promise<void>, recorder?: CoverageRecorder) {
    super();
    this.home = lab.home.path;
    this.#parts = { lab, since, clients: new Set() };
    this.#stop = stop;
    this.#recorder = recorder;
  }

  device(name: string): Device {
    return new Device(name, this.#parts);
  }

  status(): Promise<LabStatus> {
    return this.#parts.lab.status();
  }

  /** Resolves with the app's bundle name, and what it uses that softbus lacks. */
  async install(
    project: string,
    options: InstallOptions = {},
  ): Promise<{ bundle: string; warnings: string[] }> {
    const devices = await this.#parts.lab.devices(options.devices);
    const { appPackage, warnings } = await buildProject(project, { ...options, recorder: this.#recorder });
    await Promise.all(devices.map((device) => device.install(appPackage)));
    return { bundle: appPackage.manifest.bundleName, warnings };
  }

  /** Adds a device that runs inside this process. */
  async join(name: string, options: Omit<JoinOptions, 'name' | 'home'> = {}): Promise<Client> {
    const client = await join({ ...options, name, home: this.home });
    this.#parts.clients.add(client);
    return client;
  }

  /** Plays both users, and carries the PIN across. */
  async pair(a: string, b: string): Promise<void> {
    await this.#parts.lab.devices([a, b]);
    await pair(this.#parts.lab, [a, b]);
  }

  unpair(a: string, b: string): Promise<void> {
    return unpair(this.#parts.lab, a, b);
  }

  /** Without `b`, every link of `a`. */
  async cut(a: string, b?: string): Promise<void> {
    await impair(this.#parts.lab, [a, b], { cut: true });
  }

  async delay(a: string, b: string, milliseconds: number): Promise<void> {
    await impair(this.#parts.lab, [a, b], { delayMs: milliseconds });
  }

  /** Removes cuts and delays: between two devices, around one, or all. */
  async heal(a?: string, b?: string): Promise<void> {
    await impair(this.#parts.lab, [a, b], NO_FAULT);
  }

  logs(query: LogQuery = {}): Promise<LogRecord[]> {
    return readLog(this.#parts.lab, { since: this.#parts.since, ...filterOf(query) });
  }

  /** Resolves with the first record that fits, whether it is logged already or comes later. */
  waitForLog(query: LogQuery, options: WaitOptions = {}): Promise<LogRecord> {
    return waitForLog(this.#parts.lab, { since: this.#parts.since, ...filterOf(query) }, options);
  }

  waitForStatus(isWanted: (status: LabStatus) => unknown, options: WaitOptions = {}): Promise<LabStatus> {
    return waitForValue('The wanted status', () => this.status(), isWanted, options);
  }

  /** The distributed stores of every app, or of one. */
  stores(bundle?: string, { devices }: Pick<DataQuery, 'devices'> = {}): Promise<StoreStatus[]> {
    return listStores(this.#parts.lab, bundle, devices);
  }

  /** A store's copies side by side. `store` is a name, KIND:NAME or an id. */
  data(bundle: string, store: string, query: DataQuery = {}): Promise<DataView> {
    return viewStore(this.#parts.lab, bundle, store, query);
  }

  /** Resolves once the store exists and `until` holds: by default, once all its copies are the same. */
  waitForData(
    bundle: string,
    store: string,
    options: DataQuery & WaitOptions & { until?: (view: DataView) => unknown } = {},
  ): Promise<DataView> {
    const until = options.until ?? (({ isSame }: DataView): boolean => isSame);
    return waitForData(store, () => this.data(bundle, store, options), until, options);
  }

  /** Closes its clients. A lab that `startLab` made is stopped too; one that was only opened runs on. */
  async dispose(): Promise<void> {
    await Promise.all([...this.#parts.clients].map((client) => client.dispose()));
    await this.#stop?.();
  }
}

/** Starts a process for each device, and resolves when all see each other. They end with this process at the latest. */
export async function startLab({ home, onWarning: warn, ...options }: StartLabOptions = {}): Promise<Lab> {
  checkLabOptions(options);
  const since = new Date();
  const recorder = options.coverage === undefined ? undefined : new CoverageRecorder(options.coverage);
  const start = async (): Promise<{ lab: HomeLab; stop: () => Promise<void> }> => {
    if (home === undefined) return startThrowawayLab({ ...planLab(undefined, options), recorder }, { warn });
    const lab = new HomeLab(home);
    const running = await startPlannedLab(lab, { ...planLab(lab.home, options), recorder }, { warn });
    return { lab, stop: () => running.stop() };
  };
  const { lab, stop } = await start().catch((error: unknown) => {
    recorder?.dispose();
    throw error;
  });
  let written: Promise<unknown> | undefined;
  const end = async (): Promise<void> => {
    await stop();
    await (written ??= recorder?.write(warn).finally(() => recorder.dispose()));
  };
  return new Lab(lab, since, end, recorder);
}

/** Drives a lab that is already up. The default home is $SOFTBUS_HOME, else ./.softbus. */
export async function openLab(home?: string): Promise<Lab> {
  const lab = new HomeLab(home);
  await lab.devices();
  return new Lab(lab, new Date());
}
