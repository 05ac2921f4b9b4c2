import {
  completeWant,
  failure,
  type CardLaunch,
  type TestRun,
  type ThreadLaunch,
} from '../../protocol/index.js';
import type { AbilityRequest } from '../abilities/ability-instance.js';
import { infoOf, nameOfTarget, type AppStore, type Target } from './app-store.js';
import type { AppThread } from './app-thread.js';
import { RunningAbility } from './running-ability.js';
import { RunningApp, type AppServices } from './running-app.js';

/** Starts a process for each app and an instance for each ability, and knows which are running. */
export class Supervisor {
  readonly #device: ThreadLaunch['device'];
  readonly #language: string;
  readonly #store: AppStore;
  readonly #services: AppServices;
  /** Includes those that have ended but whose process has yet to exit. */
  readonly #apps = new Set<RunningApp>();
  /** The same of the processes that draw cards. */
  readonly #renderers = new Set<RunningApp>();
  readonly #testRuns = new Map<string, TestRun>();
  readonly #cancelled = new WeakSet<Target>();
  #isStopped = false;

  constructor(
    { language, ...device }: ThreadLaunch['device'] & { language: string },
    store: AppStore,
    services: AppServices,
  ) {
    this.#device = device;
    this.#language = language;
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

  apps(): RunningApp[] {
    return [...this.#apps].filter(({ isEnded }) => !isEnded);
  }

  abilities(): RunningAbility[] {
    return [...this.#apps].flatMap((app) => [...app.abilities]);
  }

  threads(): AppThread[] {
    return [...this.#apps, ...this.#renderers].flatMap((app) => [...app.threads]);
  }

  launchOf({ testRun }: RunningApp, { installed, sharedFolder }: AppThread): ThreadLaunch {
    return {
      device: this.#device,
      language: this.#language,
      app: infoOf(installed),
      resourcesFile: this.#store.resourcesFile(installed),
      dataFolder: this.#store.dataFolder(installed.manifest.bundleName),
      mediaFolder: this.#services.mediaFolder,
      sharedFolder,
      testRun,
    };
  }

  /** Resolves once the ability's script has run and its first callback has returned. */
  async launch(request: AbilityRequest): Promise<RunningAbility> {
    const { target, app } = this.#prepare(request);
    const instance = app.add(target);
    await this.#stageOf(app, { ...request, target });
    return this.#create(instance, request);
  }

  /** Gives a card an instance in its app's renderer, which is started if need be. Steps wait for `loaded`. */
  launchCard(provider: Target, card: CardLaunch): { instance: RunningAbility; loaded: Promise<void> } {
    const { app } = provider;
    const { bundleName } = app.manifest;
    if (this.#isStopped) throw failure('app-ended', bundleName, 'it was stopped', this.#device.name);
    // As Stage's abilities do, its cards share a thread.
    const ability = { ...provider.ability, model: 'stage' as const, script: provider.ability.cardScript };
    const renderer = [...this.#renderers].find((each) => each.installed === app && !each.isEnded);
    const instance = (renderer ?? this.#spawnRenderer(app)).add({ app, ability });
    const arrival = { want: completeWant({}), callerBundle: '', reason: 'start' as const };
    const scriptFile = this.#store.scriptFile(instance.target);
    return { instance, loaded: instance.load({ ...arrival, ability, scriptFile, card }) };
  }

  async stopRenderers(bundle: string): Promise<void> {
    const renderers = [...this.#renderers].filter((each) => each.bundle === bundle);
    for (const renderer of renderers) renderer.end('its app was replaced', 'finished');
    await Promise.all(renderers.map(({ process }) => process.exited));
  }

  /** Which instance of a `specified` page a Want is for, as its AbilityStage says. */
  async instanceKey(request: AbilityRequest): Promise<string> {
    const { target, app } = this.#prepare(request);
    app.questions++;
    const key = await this.#stageOf(app, { ...request, target })?.then((stage) =>
      stage.run({ step: 'acceptWant', want: request.want }),
    );
    app.questions--;
    if (typeof key === 'string') return key;
    const message = `${nameOfTarget(target)} is "specified", but no AbilityStage's onAcceptWant returned a string, so each start makes a new instance.`;
    this.#services.log.problem({ bundle: app.bundle, message });
    return '';
  }

  #prepare({ target: requested }: AbilityRequest): { target: Target; app: RunningApp } {
    const { bundleName } = requested.app.manifest;
    if (this.#isStopped || this.#cancelled.has(requested))
      throw failure('app-ended', bundleName, 'it was stopped', this.#device.name);
    // The app may have been installed again while this launch waited its turn.
    const target = this.#store.target(bundleName, requested.ability.name, requested.ability.moduleName);
    return { target, app: this.running(bundleName) ?? this.#spawn(bundleName) };
  }

  /** A module's AbilityStage starts once in each process, before any of its abilities, but after its TestRunner. */
  #stageOf(app: RunningApp, request: AbilityRequest): Promise<RunningAbility> | undefined {
    const { app: installed, ability } = request.target;
    if (ability.type === 'runner') return undefined;
    const stage = installed.manifest.modules.find(({ name }) => name === ability.moduleName)?.stage;
    if (stage && !app.stages.has(ability.moduleName)) {
      const instance = app.add({ app: installed, ability: stage });
      app.stages.set(ability.moduleName, this.#create(instance, request));
    }
    return app.stages.get(ability.moduleName);
  }

  async #create(
    instance: RunningAbility,
    { want, callerBundle, reason }: AbilityRequest,
  ): Promise<RunningAbility> {
    const { target } = instance;
    const scriptFile = this.#store.scriptFile(target);
    await instance.load({ ability: target.ability, scriptFile, want, callerBundle, reason });
    await instance.run({ step: 'create' });
    return instance;
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    const all = [...this.#apps, ...this.#renderers];
    for (const app of all) app.stop('the device is shutting down');
    await Promise.all(all.map((app) => app.process.exited));
  }

  /** Neither other apps nor a debugger hear of it. */
  #spawnRenderer(app: Target['app']): RunningApp {
    const unheard = { announce: () => undefined, prepareForDebugger: () => undefined };
    const renderer = new RunningApp(app, { ...this.#services, ...unheard, isForCards: true }, undefined);
    this.#renderers.add(renderer);
    void renderer.process.exited.then(() => this.#renderers.delete(renderer));
    return renderer;
  }

  #spawn(bundle: string): RunningApp {
    const app = new RunningApp(this.#store.get(bundle), this.#services, this.#testRuns.get(bundle));
    this.#testRuns.delete(bundle);
    this.#apps.add(app);
    void app.process.exited.then(() => this.#apps.delete(app));
    return app;
  }
}
