import {
  LIMITS,
  settlesWithin,
  SIDE_THREAD_TOPIC,
  TopicLine,
  type SideThreadOrders,
  type SideThreadRequest,
  type AbilityState,
  type Channel,
  type TestRun,
} from '../../protocol/index.js';
import { PauseClock } from '../debugging/pauses.js';
import type { InstalledApp } from './app-folder.js';
import { AppProcess } from './app-process.js';
import { nameOfTarget, type Target } from './app-store.js';
import { AppThread, type ThreadServices, type ThreadSession } from './app-thread.js';
import { logEntryOf } from './remarks.js';
import { RunningAbility, type InstanceOwner } from './running-ability.js';

/** How long a broken socket waits for the process to tell a better reason. */
const POST_MORTEM_MS = 500;

export type AppChange =
  { event: 'started' | 'ended' } | { event: 'ability'; instance: RunningAbility; previous: AbilityState };

export interface AppServices extends ThreadServices {
  /** Its processes draw an app's cards, and are not the app. */
  isForCards?: boolean;
  mediaFolder: string;
  announce(app: RunningApp, change: AppChange): void;
  publishFiles(bundle: string, publication: unknown): Promise<void>;
  openSession(app: RunningApp, thread: AppThread, channel: Channel): ThreadSession;
}

/**
 * An app's process, with its threads and the abilities in them. They end together when one crashes.
 * Its Stage abilities share one thread, the engine, and each FA ability has its own.
 */
export class RunningApp implements InstanceOwner {
  readonly bundle: string;
  readonly installed: InstalledApp;
  readonly process: AppProcess;
  /** Stands still while a debugger holds this app. */
  readonly clock = new PauseClock();
  readonly threads = new Set<AppThread>();
  readonly abilities = new Set<RunningAbility>();
  /** By module. Each resolves when that AbilityStage's first callback has returned. */
  readonly stages = new Map<string, Promise<RunningAbility>>();
  /** How many Wants its AbilityStage is being asked about. The process stays for them. */
  questions = 0;
  readonly testRun: TestRun | undefined;
  readonly #services: AppServices;
  readonly #sideThreads = new WeakSet<AppThread>();
  #engine: AppThread | undefined;
  #lastInstance = 0;
  #isEnded = false;

  constructor(installed: InstalledApp, services: AppServices, testRun: TestRun | undefined) {
    const bundle = installed.manifest.bundleName;
    this.installed = installed;
    this.testRun = testRun;
    this.bundle = bundle;
    this.#services = services;
    this.process = new AppProcess(bundle, {
      printed: (line) => services.log.problem({ bundle, message: line }),
      remarked: ({ token, number, remark }) =>
        [...this.threads].find((thread) => thread.token === token)?.remarks.receive(number, remark),
      threadFailed: ({ reason, stack }) => this.crash(reason, stack),
      published: (publication) => services.publishFiles(bundle, publication),
      sideThreadAsked: (request) => this.#startSideThread(request),
      paused: (isPaused) => this.#setPaused(isPaused && !this.#isEnded),
    });
    void this.process.exited.then((how) => this.crash(how));
    services.announce(this, { event: 'started' });
  }

  get isEnded(): boolean {
    return this.#isEnded;
  }

  /** Makes an instance, and a thread for it if it needs one. */
  add(target: Target): RunningAbility {
    const thread =
      target.ability.model === 'stage'
        ? (this.#engine ??= this.#startThread(this.bundle, target.app))
        : this.#startThread(nameOfTarget(target), target.app);
    const instance = new RunningAbility(++this.#lastInstance, target, thread, this, this.#services);
    this.abilities.add(instance);
    return instance;
  }

  /** A thread can name only its own instances, and a side thread any. Undefined for one that has ended. */
  instanceIn(thread: AppThread, id: number | undefined): RunningAbility | undefined {
    return [...this.abilities].find(
      (each) => each.id === id && (each.thread === thread || this.#sideThreads.has(thread)),
    );
  }

  /** Who a line from a thread is about: one of its abilities if that is known, else the thread. */
  speakerIn(thread: AppThread, id: number | undefined): string {
    return this.instanceIn(thread, id)?.name ?? thread.name;
  }

  crash(reason: string, stack = ''): void {
    if (this.#isEnded) return;
    const { log, isForCards } = this.#services;
    const subject = isForCards ? `The card renderer of ${this.bundle}` : this.bundle;
    const message = `${subject} ended: ${reason}${stack === '' ? '' : `\n${stack}`}`;
    log.write({
      level: 'error',
      bundle: this.bundle,
      event: isForCards ? 'form.undrawn' : 'app.crashed',
      message,
    });
    this.end(reason);
  }

  async crashUnlessExplained(reason: string): Promise<void> {
    await settlesWithin(POST_MORTEM_MS, this.process.exited);
    this.crash(reason);
  }

  /** Ends it from outside, and says what that cuts off. */
  stop(reason: string): void {
    const unhandled = [...this.threads].reduce(
      (sum, { session }) => sum + (session?.port.oneWayCalls.size ?? 0),
      0,
    );
    const message = `${this.bundle} ended with one-way requests unhandled (${unhandled}), because ${reason}.`;
    if (unhandled > 0) this.#services.log.problem({ bundle: this.bundle, message });
    this.end(reason);
  }

  end(reason: string, outcome: 'finished' | 'lost' = 'lost'): void {
    if (this.#isEnded) return;
    this.#isEnded = true;
    this.process.kill();
    this.#setPaused(false);
    for (const ability of this.abilities) ability.lose(reason);
    for (const thread of this.threads) thread.end(outcome, reason);
    this.#services.announce(this, { event: 'ended' });
  }

  /** A Stage test sees its abilities for itself. */
  changed(instance: RunningAbility, previous: AbilityState): void {
    this.#services.announce(this, { event: 'ability', instance, previous });
    const {
      target: { ability },
      sighting,
    } = instance;
    if (!this.testRun || ability.model !== 'fa' || ability.type === 'runner') return;
    for (const { session } of this.threads)
      session?.control.notify('siblingState', { ...sighting, previous });
  }

  /** An FA ability's thread ends with it, and the process with its last ability. */
  remove(instance: RunningAbility, reason: string): void {
    const { thread, id } = instance;
    this.abilities.delete(instance);
    if (this.#isEnded) return;
    if (thread === this.#engine) {
      thread.session?.control.notify('unload', { instance: id });
    } else {
      this.threads.delete(thread);
      thread.end('finished', reason);
    }
    if (this.questions === 0 && [...this.abilities].every(({ target }) => target.ability.type === 'stage'))
      this.end('its last ability ended', 'finished');
  }

  endSideThread(thread: AppThread): void {
    if (!this.#sideThreads.has(thread)) return;
    this.threads.delete(thread);
    thread.end('finished', 'its thread finished');
  }

  #startSideThread({ number, asker, endsWithAsker }: SideThreadRequest): void {
    if (this.#isEnded) return;
    const parent = [...this.threads].find(({ token }) => token === asker);
    const owner = endsWithAsker ? parent : undefined;
    const thread = this.#startThread(owner?.name ?? this.bundle, parent?.installed ?? this.installed, number);
    this.#sideThreads.add(thread);
    if (endsWithAsker) void Promise.resolve(owner?.ended).then(() => this.endSideThread(thread));
    thread
      .request(({ control }) =>
        new TopicLine<SideThreadOrders>(control, SIDE_THREAD_TOPIC).request('begin', null),
      )
      // It has ended, and whoever started it sees that.
      .catch(() => undefined);
  }

  #setPaused(isPaused: boolean): void {
    if (isPaused === this.clock.isHeld) return;
    const { bundle } = this;
    this.clock.hold(this, isPaused);
    this.#services.pauses.ofApp(this, isPaused);
    this.#services.log.write({
      level: 'debug',
      bundle,
      event: isPaused ? 'app.paused' : 'app.resumed',
      message: `${bundle} is ${isPaused ? 'paused in a debugger' : 'no longer paused'}`,
    });
  }

  #startThread(name: string, installed: InstalledApp, side?: number): AppThread {
    const { log } = this.#services;
    const thread: AppThread = new AppThread(
      {
        name,
        installed,
        process: this.process,
        // Long work is what a side thread is for.
        stuckMs: side ? Number.MAX_SAFE_INTEGER : (this.testRun?.timeoutMs ?? LIMITS.stuckThreadMs),
        side,
        hear: (remark) => log.write(logEntryOf(remark, this.bundle, (id) => this.speakerIn(thread, id))),
        openSession: (arrived, channel) => this.#services.openSession(this, arrived, channel),
      },
      this.#services,
    );
    this.threads.add(thread);
    return thread;
  }
}
