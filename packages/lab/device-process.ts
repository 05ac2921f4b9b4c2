import { fork, type ChildProcess } from 'node:child_process';
import type { BootReport, DeviceFolder, ParentOrder } from '../device/index.js';
import {
  deviceOptions,
  COUNTS_VARIABLE,
  entryPoint,
  failure,
  IN_BACKGROUND,
  settlesWithin,
  SoftbusError,
  toFailure,
} from '../protocol/index.js';
import { DEVICE_GRACE_MS } from './eviction.js';

/**
 * A device's process. It loads at once, and leaves its folder alone until `start`. It shuts down by itself if this
 * process goes away.
 */
export class DeviceProcess {
  readonly name: string;
  /** Resolves with how it ended. */
  readonly exited: Promise<string>;
  readonly #child: ChildProcess;
  readonly #folder: DeviceFolder;
  readonly #report: Promise<BootReport>;
  #isStarted = false;

  constructor(name: string, folder: DeviceFolder, isUnpaired: boolean, countsFolder?: string) {
    this.name = name;
    this.#folder = folder;
    const child = fork(entryPoint('device'), [folder.path, ...(isUnpaired ? ['unpaired'] : [])], {
      ...IN_BACKGROUND,
      ...deviceOptions({ [COUNTS_VARIABLE]: countsFolder }),
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    // With no console of its own, it could not write to ours on Windows.
    child.stderr?.on('data', (text: Buffer) => process.stderr.write(text));
    this.#child = child;
    this.exited = new Promise((resolve) => {
      child.on('error', (error) => resolve(`could not start (${error.message})`));
      child.on('exit', (code, signal) =>
        resolve(signal ? `was killed by ${signal}` : `exited with code ${code ?? 0}`),
      );
    });
    this.#report = new Promise((resolve) => {
      child.once('message', (message) => resolve(message as BootReport));
      // 'close' comes after the last message, which 'exit' may overtake.
      child.once(
        'close',
        () =>
          void this.exited.then((how) =>
            resolve({ ready: false, failure: toFailure(failure('lab-not-ready', `${name} ${how}`)) }),
          ),
      );
    });
  }

  /** Resolves once the device is up. */
  async start(): Promise<void> {
    this.#isStarted = true;
    this.#order('start');
    const report = await this.#report;
    if (!report.ready) throw new SoftbusError(report.failure);
  }

  async stop(): Promise<void> {
    if (this.#isStarted && this.#child.connected) this.#folder.tenancy.freezer.thaw();
    this.#order('stop');
    if (!(await settlesWithin(DEVICE_GRACE_MS, this.exited))) this.#child.kill('SIGKILL');
    await this.exited;
    if (this.#isStarted) await this.#folder.tenancy.tidy();
  }

  /** A process that is gone reports that through `exited`. */
  #order(order: ParentOrder): void {
    if (this.#child.connected) this.#child.send(order, () => undefined);
  }
}
