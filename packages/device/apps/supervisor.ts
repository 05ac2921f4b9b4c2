import { failure, type DeviceInfo, type TestRun, type Want } from '../../protocol/index.js';
import type { AppStore, Target } from './app-store.js';
import { RunningAbility, type ThreadServices } from './running-ability.js';
import { RunningApp } from './running-app.js';

/** Starts a process for each app and a thread for each ability, and knows which are running. */
export class Supervisor {
  readonly #device: DeviceInfo;
  readonly #store: AppStore;
  readonly #services: ThreadServices;
  /** Includes those that have ended but whose process has yet to exit. */
  readonly #apps = new Set<RunningApp>();
  readonly #testRuns = new Map<string, TestRun>();
  readonly #cancelled = new WeakSet<Target>();
  #isStopped = false;

  constructor(device: DeviceInfo, store: AppStore, services: ThreadServices) {
    this.#device = device;
    this.#store = store;
    this.#services = services;
  }

  running(bundle: string): RunningApp | undefined {
    return [...this.#apps].find((app) => app.bundle === bundle && !app.isEnded);
  }

  /** Puts the app's next process under test. */
  prepareTest(bundle: string, run: TestRun): void {
    this.#testRuns.set(bundle, run);
  }

  /** For a start that still waits its turn when its app is stopped. */
  cancelLaunch(requested: Target): void {
    this.#cancelled.add(requested);
  }

  abilities(): RunningAbility[] {
    return [...this.#apps].flatMap((app) => [...app.abilities]);
  }

  /** Resolves once the ability's script has run and its first callback has returned. */
  async launch(requested: Target, want: Want, callerBundle: string): Promise<RunningAbility> {
    const { bundleName } = requested.app.manifest;
    if (this.#isStopped)
      throw failure('app-ended', bundleName, 'the device is shutting down', this.#device.name);
    if (this.#cancelled.has(requested))
      throw failure('app-ended', bundleName, 'it was stopped', this.#device.name);
    // The app may have been installed again while this launch waited its turn.
    const target = this.#store.target(bundleName, requested.ability.name, requested.ability.moduleName);
    const instance = new RunningAbility(
      target,
      this.running(bundleName) ?? this.#spawn(bundleName),
      this.#services,
    );
    const { manifest, uid, tokenId } = target.app;
    await instance.load({
      device: this.#device,
      app: { manifest, uid, tokenId },
      ability: target.ability,
      scriptFile: this.#store.scriptFile(target),
      dataFolder: this.#store.dataFolder(bundleName),
      sharedFolder: instance.sharedFolder,
      testRun: instance.app.testRun,
      want,
      callerBundle,
    });
    await instance.run({ step: 'create' });
    return instance;
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    for (const app of this.#apps) app.end('the device is shutting down');
    await Promise.all([...this.#apps].map((app) => app.process.exited));
  }

  #spawn(bundle: string): RunningApp {
    const app = new RunningApp(bundle, this.#services.log, this.#testRuns.get(bundle));
    this.#testRuns.delete(bundle);
    this.#apps.add(app);
    void app.process.exited.then(() => this.#apps.delete(app));
    return app;
  }
}
