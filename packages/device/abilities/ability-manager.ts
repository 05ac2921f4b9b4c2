import {
  completeWant,
  failure,
  LIMITS,
  noResult,
  settlesWithin,
  type AbilityResult,
  type Arrival,
  type ConnectAction,
  type FormCallback,
  type StartAction,
  type Want,
} from '../../protocol/index.js';
import { nameOfTarget, type AppStore, type Target } from '../apps/app-store.js';
import type { Supervisor } from '../apps/supervisor.js';
import type { DeviceLog } from '../storage/device-log.js';
import { ignoreAppEnd, keyOf, type AbilityInstance, type AbilityRequest } from './ability-instance.js';
import { admitAndExplain } from './admission.js';
import { Chooser } from './chooser.js';
import type { Connection, ConnectionClient } from './connection.js';
import { embed } from './embedded.js';
import { PageStack } from './page-stack.js';
import type { OnResult } from './page.js';
import { ResultRequests } from './result-requests.js';
import { Service } from './service.js';
import { admit, nameOfCaller, requireType, VERBS, type Caller } from './start-rules.js';

const STOP_CHECK_MS = 100;
const CALLER_BUNDLE = 'ohos.aafwk.param.callerBundleName';

/** Starts, connects and ends the abilities of this device, for its apps, its peers and its user. */
export class AbilityManager {
  readonly pages: PageStack;
  readonly chooser = new Chooser();
  readonly resultRequests = new ResultRequests();
  readonly #store: AppStore;
  readonly #supervisor: Supervisor;
  readonly #log: DeviceLog;
  /** Each request has a target object of its own. */
  readonly #starting = new Set<Target>();
  readonly #services = new Map<string, Service>();

  constructor(store: AppStore, supervisor: Supervisor, log: DeviceLog) {
    this.#store = store;
    this.#supervisor = supervisor;
    this.#log = log;
    this.pages = new PageStack(supervisor);
  }

  /** Throws, and logs why, unless the caller may do this. */
  admit(action: StartAction, want: Want, caller: Caller): [Target, ...Target[]] {
    return admitAndExplain(this.#store, this.#log, action, want, caller);
  }

  /** As on the platform, a plain start is answered when it is accepted, not when it has happened. */
  async start(
    action: StartAction,
    want: Want,
    caller: Caller,
    reason?: Arrival['reason'],
  ): Promise<AbilityResult | null> {
    const targets = this.admit(action, want, caller);
    const [target] = targets;
    const arrival: Arrival = {
      want,
      callerBundle: caller.onBehalfOf ?? caller.bundleName,
      reason: reason ?? (action === 'continue' ? 'continuation' : 'start'),
    };
    const message =
      targets.length === 1
        ? `${nameOfCaller(caller)} ${VERBS[action]}s ${nameOfTarget(target)}`
        : `${nameOfCaller(caller)} waits for the user to choose. Run "softbus start" with one of these, or "softbus back": ${targets.map(nameOfTarget).join(', ')}`;
    this.#log.write({
      level: targets.length === 1 ? 'info' : 'warn',
      bundle: target.app.manifest.bundleName,
      message,
    });

    if (action === 'startForResult')
      return this.resultRequests.track(caller.instance, targets, arrival, (tracked, onResult) =>
        this.#startOneOf(targets, tracked, onResult),
      );
    if (action === 'continue') await this.#start(requestFor(target, arrival));
    else if (action === 'stopService') await this.#stopService(target, caller);
    else this.#startOneOf(targets, arrival);
    return null;
  }

  /** The user may start any page or service, and hears how it went. It also answers an open chooser. */
  async startAsUser(want: Want): Promise<string> {
    const target = this.#store.target(want.bundleName, want.abilityName);
    if (target.ability.type !== 'runner') requireType(target, 'start');
    await (this.chooser.choose(target) ??
      this.#start(requestFor(target, { want, callerBundle: '', reason: 'start' })));
    return target.ability.name;
  }

  /** Resolves with what was in front. */
  async back(): Promise<string | null> {
    if (this.chooser.dismiss()) return 'the chooser';
    return (await this.pages.back())?.instance.target.ability.name ?? null;
  }

  async home(): Promise<string | null> {
    this.chooser.dismiss();
    return (await this.pages.home())?.instance.target.ability.name ?? null;
  }

  connect(action: ConnectAction, want: Want, caller: Caller, client: ConnectionClient): Connection {
    const isRunning = (wanted: Target): boolean =>
      this.#supervisor.abilities().some((each) => keyOf(each.target) === keyOf(wanted));
    const [target] = admitAndExplain(this.#store, this.#log, action, want, caller, isRunning);
    const request = requestFor(target, {
      want,
      callerBundle: caller.bundleName,
      reason: action === 'call' ? 'call' : 'start',
    });
    const { bundleName: bundle, abilityName: ability } = request.want;
    const note = (event: 'connection.opened' | 'connection.closed', verb: string): void => {
      this.#log.write({
        level: 'debug',
        bundle,
        event,
        details: { ability },
        message: `${nameOfCaller(caller)} ${verb} ${nameOfTarget(target)}`,
      });
    };
    const logged: ConnectionClient = {
      ...client,
      connected: (element, object) => {
        note('connection.opened', 'is connected to');
        client.connected(element, object);
      },
      disconnected: () => {
        note('connection.closed', 'is disconnected from');
        client.disconnected();
      },
    };
    if (action === 'embed') return embed(this.#supervisor, request, logged, (each) => this.terminate(each));
    return action === 'call'
      ? this.pages.call(request, logged)
      : this.#serviceOf(target).connect(request, logged);
  }

  /** Starts a card's provider if need be, and runs one of its callbacks. */
  askProvider(target: Target, callback: FormCallback, ...args: unknown[]): Promise<unknown> {
    const request = requestFor(target, { want: completeWant({}), callerBundle: '', reason: 'start' });
    return this.#serviceOf(target).ask(request, { step: 'form', callback, args });
  }

  /** Calls a method of a page's Callee for one of the app's own cards. */
  async callFromCard(want: Want, method: string, params: string): Promise<void> {
    const caller = { bundleName: want.bundleName, permissions: [], predatesCallRules: true };
    const [target] = admit(this.#store, 'call', want, caller);
    const request = requestFor(target, { want, callerBundle: '', reason: 'call' });
    await this.pages.tell(request, { step: 'cardCall', method, params });
  }

  /** Starts a page or a service, and resolves when that has ended or has failed to start. */
  async runToEnd(want: Want, caller: Caller): Promise<void> {
    const targets = this.admit('start', want, caller);
    const [target] = targets;
    const arrival: Arrival = { want, callerBundle: caller.bundleName, reason: 'start' };
    if (target.ability.type === 'page')
      return new Promise((resolve) => this.#startOneOf(targets, arrival, () => resolve()));
    await this.#start(requestFor(target, arrival))
      .then(() => this.#serviceOf(target).ended)
      .catch(ignoreAppEnd);
  }

  terminate(instance: AbilityInstance, result?: AbilityResult): Promise<void> {
    const { target } = instance;
    const ending =
      target.ability.type === 'page'
        ? this.pages.finish(instance, result)
        : this.#serviceOf(target).terminate(instance);
    return ending.catch(ignoreAppEnd);
  }

  /** Ends every instance of one ability, and returns whether there was one. */
  async stopAbility(target: Target): Promise<boolean> {
    const hadQueuedStarts = this.#cancelStarts((queued) => keyOf(queued) === keyOf(target));
    const instances = this.#inStoppingOrder().filter((instance) => keyOf(instance.target) === keyOf(target));
    await Promise.all(instances.map((instance) => this.terminate(instance)));
    return hadQueuedStarts || instances.length > 0;
  }

  /** Gives an app's abilities a moment to run their last callbacks, then ends its process. */
  async stopApp(bundle: string): Promise<boolean> {
    const hadQueuedStarts = this.#cancelStarts((target) => target.app.manifest.bundleName === bundle);
    const app = this.#supervisor.running(bundle);
    if (!app) return hadQueuedStarts;
    const instances = this.#inStoppingOrder().filter(
      ({ target }) => target.app.manifest.bundleName === bundle,
    );
    // An app that is paused cannot run its last callbacks. One that pauses in them is waited for.
    if (app.clock.isHeld) app.stop('it was stopped while a debugger held it');
    const finished = Promise.all(instances.map((each) => this.terminate(each)));
    // Time spent waiting behind another app's page is not held against this one.
    while (!(await settlesWithin(STOP_CHECK_MS, finished))) {
      if (![...app.abilities].some(({ busyMs }) => busyMs >= LIMITS.stopGraceMs)) continue;
      const message = `${bundle} was killed, because a callback of its ran for over ${LIMITS.stopGraceMs / 1000} s while it was being stopped`;
      this.#log.problem({ bundle, message });
      break;
    }
    app.stop('it was stopped');
    await app.process.exited;
    return true;
  }

  /** Ends an app's process with no callback. */
  async killApp(bundle: string): Promise<void> {
    this.#cancelStarts((target) => target.app.manifest.bundleName === bundle);
    const app = this.#supervisor.running(bundle);
    app?.stop('it was force-stopped');
    await app?.process.exited;
  }

  #cancelStarts(isStopped: (target: Target) => boolean): boolean {
    const targets = [...this.#starting].filter(isStopped);
    for (const target of targets) this.#supervisor.cancelLaunch(target);
    return targets.length > 0;
  }

  /** An AbilityStage has no last callback, and ends with its process. */
  #inStoppingOrder(): AbilityInstance[] {
    const others = this.#supervisor.abilities().filter(({ target }) => target.ability.type !== 'stage');
    return [...new Set([...this.pages.all().map(({ instance }) => instance), ...others])];
  }

  #startOneOf(targets: [Target, ...Target[]], arrival: Arrival, onResult?: OnResult): void {
    const dismissed = (): void => onResult?.(noResult());
    const chosen = (target: Target): Promise<void> =>
      this.#start(requestFor(target, arrival), onResult).catch((error: unknown) => {
        dismissed();
        throw error;
      });
    if (targets.length > 1) this.chooser.ask({ targets, chosen, dismissed });
    else chosen(targets[0]).catch(ignoreAppEnd);
  }

  async #start(request: AbilityRequest, onResult?: OnResult): Promise<void> {
    const { target } = request;
    this.#starting.add(target);
    try {
      if (target.ability.type === 'page') return await this.pages.start(request, onResult);
      if (onResult) {
        const message = `${nameOfTarget(target)} is a service, so, as on a device, its caller never gets a result. Use startAbility.`;
        this.#log.problem({ bundle: request.callerBundle, message });
      }
      await this.#serviceOf(target).start(request);
    } finally {
      this.#starting.delete(target);
    }
  }

  async #stopService(target: Target, caller: Caller): Promise<void> {
    if (await this.#serviceOf(target).stop()) return;
    const refusal = failure('service-not-running', nameOfTarget(target));
    const bundle = caller.deviceName === undefined ? caller.bundleName : target.app.manifest.bundleName;
    this.#log.problem({ bundle, message: refusal.message });
    throw refusal;
  }

  #serviceOf(target: Target): Service {
    let service = this.#services.get(keyOf(target));
    if (!service) {
      const bundle = target.app.manifest.bundleName;
      service = new Service(this.#supervisor, (message) => this.#log.problem({ bundle, message }));
      this.#services.set(keyOf(target), service);
    }
    return service;
  }
}

/** The Want is delivered with the full names of the ability that it reached. */
function requestFor(target: Target, arrival: Arrival): AbilityRequest {
  const { name: abilityName, moduleName, model } = target.ability;
  // Only the device may say who called.
  const parameters = Object.fromEntries(
    Object.entries(arrival.want.parameters).filter(([name]) => name !== CALLER_BUNDLE),
  );
  if (model === 'stage' && arrival.callerBundle !== '') parameters[CALLER_BUNDLE] = arrival.callerBundle;
  return {
    ...arrival,
    target,
    want: {
      ...arrival.want,
      bundleName: target.app.manifest.bundleName,
      abilityName,
      moduleName,
      parameters,
    },
  };
}
