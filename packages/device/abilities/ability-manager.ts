import { LIMITS, settlesWithin, toFailure, type Want } from '../../protocol/index.js';
import type { AppStore, Target } from '../apps/app-store.js';
import type { Supervisor } from '../apps/supervisor.js';
import type { DeviceLog } from '../storage/device-log.js';
import { ignoreAppEnd, keyOf, type AbilityInstance, type Launch } from './ability-instance.js';
import type { Connection, ConnectionClient } from './connection.js';
import { PageStack } from './page-stack.js';
import { Service } from './service.js';
import { admit, requireType, type Action, type Caller } from './start-rules.js';

const STOP_CHECK_MS = 100;

const nameOf = ({ bundleName, deviceName }: Caller): string =>
  deviceName === undefined ? bundleName : `${bundleName} on ${deviceName}`;

/** Starts, connects and ends the abilities of this device, for its apps, its peers and its user. */
export class AbilityManager {
  readonly #store: AppStore;
  readonly #supervisor: Supervisor;
  readonly #log: DeviceLog;
  readonly #launch: Launch;
  readonly #pages: PageStack;
  /** Each request has a target object of its own. */
  readonly #starting = new Set<Target>();
  readonly #services = new Map<string, Service>();

  constructor(store: AppStore, supervisor: Supervisor, log: DeviceLog) {
    this.#store = store;
    this.#supervisor = supervisor;
    this.#log = log;
    this.#launch = (target, want, callerBundle) => supervisor.launch(target, want, callerBundle);
    this.#pages = new PageStack(this.#launch);
  }

  /** As on the platform, a caller hears that the start was accepted, not how it went. */
  start(want: Want, caller: Caller): void {
    const target = this.#admit('start', want, caller);
    const message = `${nameOf(caller)} starts ${target.ability.name}`;
    this.#log.write({ level: 'info', bundle: want.bundleName, message });
    this.#start(target, want, caller.bundleName).catch(ignoreAppEnd);
  }

  /** The user may start any page or service, and hears how it went. */
  async startAsUser(want: Want): Promise<string> {
    const target = this.#store.target(want.bundleName, want.abilityName);
    requireType(target, 'start');
    await this.#start(target, want, '');
    return target.ability.name;
  }

  connect(want: Want, caller: Caller, client: ConnectionClient): Connection {
    const target = this.#admit('connect', want, caller);
    const request = { target, want: delivered(want, target), callerBundle: caller.bundleName };
    const { deviceId, bundleName, abilityName, moduleName } = request.want;
    const note = (event: 'connection.opened' | 'connection.closed', verb: string): void => {
      const message = `${nameOf(caller)} ${verb} ${abilityName}`;
      this.#log.write({
        level: 'debug',
        bundle: bundleName,
        event,
        details: { ability: abilityName },
        message,
      });
    };
    return this.#serviceOf(target).connect(
      request,
      { deviceId, bundleName, abilityName, moduleName },
      {
        ...client,
        connected: (element, object) => {
          note('connection.opened', 'is connected to');
          client.connected(element, object);
        },
        disconnected: () => {
          note('connection.closed', 'is disconnected from');
          client.disconnected();
        },
      },
    );
  }

  terminate(instance: AbilityInstance): Promise<void> {
    const { target } = instance;
    const ending =
      target.ability.type === 'page'
        ? this.#pages.finish(instance)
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
    const finished = Promise.all(instances.map((each) => this.terminate(each)));
    // Time spent waiting behind another app's page is not held against this one.
    while (!(await settlesWithin(STOP_CHECK_MS, finished))) {
      if (![...app.abilities].some(({ busyMs }) => busyMs >= LIMITS.stopGraceMs)) continue;
      const message = `${bundle} was killed, because a callback of its ran for over ${LIMITS.stopGraceMs / 1000} s while it was being stopped`;
      this.#log.problem({ bundle, message });
      break;
    }
    app.end('it was stopped');
    await app.process.exited;
    return true;
  }

  #cancelStarts(isStopped: (target: Target) => boolean): boolean {
    const targets = [...this.#starting].filter(isStopped);
    for (const target of targets) this.#supervisor.cancelLaunch(target);
    return targets.length > 0;
  }

  #inStoppingOrder(): AbilityInstance[] {
    return [...new Set([...this.#pages.pages(), ...this.#supervisor.abilities()])];
  }

  #admit(action: Action, want: Want, caller: Caller): Target {
    const bundle = caller.deviceName === undefined ? caller.bundleName : want.bundleName;
    let target: Target;
    try {
      target = admit(this.#store, action, want, caller);
    } catch (error) {
      const { code, message } = toFailure(error);
      const attempt = `${action === 'start' ? 'start' : 'connect to'} ${want.abilityName || 'an ability'}`;
      this.#log.problem({
        bundle,
        event: 'refused',
        details: { action, reason: code },
        message: `${nameOf(caller)} may not ${attempt}: ${message}`,
      });
      throw error;
    }
    if (target.ability.name !== want.abilityName) {
      const message = `${nameOf(caller)} used the short name "${want.abilityName}". A current device may not accept it: write "${target.ability.name}".`;
      this.#log.problem({ bundle, message });
    }
    return target;
  }

  async #start(target: Target, want: Want, callerBundle: string): Promise<void> {
    this.#starting.add(target);
    try {
      if (target.ability.type === 'page')
        await this.#pages.start(target, delivered(want, target), callerBundle);
      else await this.#serviceOf(target).start({ target, want: delivered(want, target), callerBundle });
    } finally {
      this.#starting.delete(target);
    }
  }

  #serviceOf(target: Target): Service {
    let service = this.#services.get(keyOf(target));
    if (!service) {
      const bundle = target.app.manifest.bundleName;
      service = new Service(this.#launch, (message) => this.#log.problem({ bundle, message }));
      this.#services.set(keyOf(target), service);
    }
    return service;
  }
}

function delivered(want: Want, { ability }: Target): Want {
  return { ...want, abilityName: ability.name, moduleName: ability.moduleName };
}
