import { EventEmitter } from 'node:events';
import {
  ControlPeer,
  DATASYNC,
  LIMITS,
  RepeatLimiter,
  type AbilityMessages,
  type BodyOf,
  type Channel,
  type DeviceMessages,
  type DeviceView,
  type LifecycleStep,
  type LogLevel,
  type LogLine,
  type Remark,
  type TestEvent,
  type ThreadHello,
  type ThreadLaunch,
} from '../../protocol/index.js';
import { referentOf, RpcEndpoint, setOwnIdentity } from '../../rpc/index.js';
import { callsSettled } from '../conventions/turns.js';
import { placeFolders } from '../files/app-folders.js';
import { setPublisher } from '../files/changes.js';
import { FileLocks } from '../files/file-locks.js';
import { PAUSED_MS, type ThreadData } from '../process/thread-data.js';
import { FilePublisher } from './file-publisher.js';
import { enterScope, Instance, raise, retire, speaker, type Adapter } from './instances.js';
import { surroundRpc } from './rpc-surroundings.js';
import { ServiceConnections } from './service-connections.js';
import { writeToSparePipe } from './spare-pipe.js';
import { appFramesOf, callerLocation, describeThrown, summarize } from './stack-traces.js';

/** Runs an instance's script, and gives what carries out its steps. */
export type Adapt = (instance: Instance) => Promise<Adapter>;

/** How long an ability's creation, and its end, wait for the calls that it began. */
const [OPENING_MS, SAVING_MS] = [500, LIMITS.lifecycleCallbackMs - 1000];

interface HostEvents {
  /** An instance's last callback is over. An FA ability's thread ends next. A side thread's end is told too. */
  destroyed: [];
  view: [before: DeviceView];
  unhandledRejection: [reason: unknown, promise: Promise<unknown>];
  siblingState: [BodyOf<AbilityMessages, 'siblingState'>];
}

/** What one of an app's threads knows of its device, and its line to it. */
export class ThreadHost extends EventEmitter<HostEvents> {
  readonly device: ControlPeer<AbilityMessages, DeviceMessages>;
  readonly rpc: RpcEndpoint;
  readonly connections: ServiceConnections;
  view: DeviceView = { peers: [], tokens: [], apps: [] };
  /** Errors that were reported some other way, and so do not end the app when they are uncaught. */
  readonly excused = new WeakSet<object>();
  /** Each hears of what the app throws and nothing catches. The app lives on if one says that it took the error. */
  readonly errorTakers = new Set<(error: unknown) => boolean>();
  /** Handlers, by topic and type. */
  readonly topics = new Map<string, Record<string, (body: unknown) => unknown>>();
  readonly fileLocks: FileLocks;
  readonly #channel: Channel;
  readonly #repeats = new RepeatLimiter();
  readonly #token: string;
  readonly #pulse: Int32Array;
  #lastRemark = 0;
  readonly #loaded = new Map<number, Adapter & { instance: Instance }>();
  #launch: ThreadLaunch | undefined;

  constructor(channel: Channel, data: ThreadData, adapt: Adapt) {
    super();
    this.setMaxListeners(0);
    surroundRpc({ isApp: true });
    this.#channel = channel;
    this.#token = data.token;
    this.#pulse = data.pulse;
    this.fileLocks = new FileLocks(data.lockCells);
    this.rpc = new RpcEndpoint(
      channel,
      (slot) => this.view.peers.find((peer) => peer.slot === slot)?.id ?? '',
    );
    this.connections = new ServiceConnections(this, data.connectionCounter);
    this.device = new ControlPeer<AbilityMessages, DeviceMessages>(
      channel,
      {
        ...this.connections.handlers,
        topic: ({ topic, type, body }) => this.topics.get(topic)?.[type]?.(body),
        view: (view) => {
          const before = this.view;
          this.view = view;
          this.emit('view', before);
        },
        siblingState: (change) => void this.emit('siblingState', change),
        launch: (launch) => this.#begin(launch),
        load: (launch) => this.#load(new Instance(launch), adapt),
        lifecycle: ({ instance, step }) => this.#guard(() => this.#run(instance, step)),
        unload: ({ instance }) => this.#unload(instance),
        uiEvent: ({ instance, event }) =>
          this.#enter(instance)
            ?.handleUiEvent?.(event)
            .catch((error: unknown) => this.crash(error)),
      },
      (_type, body) => body,
    );
    channel.listen({
      frame: (frame) => {
        enterScope(undefined);
        if (frame.kind === 'control') this.device.receive(frame.message);
        else this.rpc.receive(frame);
      },
      // The device ends this thread next, so the app is told nothing more.
      closed: () => undefined,
    });
    channel.send({ kind: 'control', message: { token: data.token } satisfies ThreadHello });
  }

  get launch(): ThreadLaunch {
    if (!this.#launch) throw new Error('The thread has not been launched.');
    return this.#launch;
  }

  /** The clock for deadlines. It stands still while a debugger holds the app. */
  readonly now = (): number => performance.now() - Atomics.load(this.#pulse, PAUSED_MS);

  log(line: LogLine): void {
    const log = { ...line, message: clip(line.message), tag: line.tag && clip(line.tag) };
    this.#remark({ log, instance: speaker()?.id });
  }

  toast(message: string): void {
    this.#remark({ toast: clip(message) });
  }

  warn(message: string, level: LogLevel = 'warn'): void {
    const admitted = this.#repeats.admit(message);
    if (admitted !== undefined) this.log({ level, source: 'softbus', message: admitted });
  }

  /** Adds the line of app code that is running now. */
  warnAtCaller(message: string): void {
    const admitted = this.#repeats.admit(message);
    if (admitted !== undefined)
      this.log({ level: 'warn', source: 'softbus', message: admitted + callerLocation() });
  }

  reportTest(event: TestEvent): void {
    this.#remark({ test: event });
  }

  crash(error: unknown): void {
    if (this.excused.has(error as object)) return;
    try {
      for (const take of this.errorTakers) if (take(error)) return;
    } catch (second) {
      this.warn(`handling an uncaught error threw ${describeThrown(second)}`, 'error');
    }
    this.#die(error);
  }

  #die(error: unknown): void {
    // The device reads nothing after the news, and calls for a direct route may still have to pass it.
    this.#channel.flush();
    this.device.interject('crashed', {
      summary: clip(summarize(error)),
      stack: clip(appFramesOf(error)),
      instance: speaker()?.id,
    });
    this.#channel.close('the app crashed');
  }

  /** It has left the process on return, so that it is not lost if the app spins or dies next. */
  #remark(remark: Remark): void {
    const number = ++this.#lastRemark;
    const hasRoom = this.#channel.hasRoomFor(0);
    if (hasRoom) this.device.interject('remark', { number, remark });
    if (!hasRoom || !this.#channel.flush())
      writeToSparePipe({ token: this.#token, number, remark }, this.#pulse);
  }

  #guard(appCode: () => unknown): unknown {
    try {
      return appCode();
    } catch (error) {
      this.crash(error);
      return undefined;
    }
  }

  #begin(launch: ThreadLaunch): void {
    this.#launch = launch;
    setOwnIdentity({ uid: launch.app.uid, tokenId: launch.app.tokenId, deviceId: launch.device.id });
    const { modules, abilities } = launch.app.manifest;
    const isStage = abilities.some(({ model }) => model === 'stage');
    placeFolders({ ...launch, modules: modules.map(({ name }) => name), isStage });
    const isDeclared = launch.app.manifest.permissions.includes(DATASYNC);
    setPublisher(new FilePublisher(isDeclared, () => this.view.peers.length > 0));
  }

  async #load(instance: Instance, adapt: Adapt): Promise<void> {
    raise(instance);
    enterScope(instance);
    try {
      this.#loaded.set(instance.id, { ...(await adapt(instance)), instance });
    } catch (error) {
      // There is no ability to go on with.
      this.#die(error);
    }
  }

  async #letSave(instance: Instance, began: number): Promise<void> {
    if (await callsSettled(instance, began + SAVING_MS, this.now)) return;
    enterScope(instance);
    this.warn(
      `It was still making platform calls ${SAVING_MS / 1000} s after its last callback began, and now ends. Save less there, or sooner.`,
    );
  }

  #unload(id: number): void {
    const instance = this.#loaded.get(id)?.instance;
    this.#loaded.delete(id);
    if (instance) retire(instance);
  }

  #enter(id: number): (Adapter & { instance: Instance }) | undefined {
    const loaded = this.#loaded.get(id);
    enterScope(loaded?.instance);
    return loaded;
  }

  #run(id: number, step: LifecycleStep): unknown {
    const loaded = this.#enter(id);
    if (!loaded) return undefined;
    const { instance } = loaded;
    if (step.step === 'newWant') instance.arrival = step;
    if (step.step === 'show') raise(instance);
    if (step.step === 'activate' || step.step === 'deactivate') instance.hasFocus = step.step === 'activate';
    const began = this.now();
    const answer = loaded.runStep(step);
    if (step.step === 'create')
      return Promise.resolve(answer).finally(() => callsSettled(instance, this.now() + OPENING_MS, this.now));
    if (step.step === 'destroy')
      return Promise.resolve(answer)
        .finally(() => this.#letSave(instance, began))
        .finally(() => this.emit('destroyed'));
    if (step.step !== 'connect') return answer;
    const publish = (object: unknown): void => {
      const referent = referentOf(object);
      if (referent) this.device.notify('publish', { instance: id, object: this.rpc.refer(referent) });
    };
    return answer instanceof Promise ? answer.then(publish) : publish(answer);
  }
}

function clip(text: string): string {
  const excess = text.length - LIMITS.logMessageChars;
  return excess > 0 ? `${text.slice(0, LIMITS.logMessageChars)}… (${excess} more characters)` : text;
}
