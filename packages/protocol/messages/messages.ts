// The control messages. Each interface lists what one end accepts; a return type is the answer's.
import type { BodyOf } from '../wire/control-peer.js';
import type { AbilityState, BackgroundTask, DeviceInfo, DeviceShape, PeerStatus } from './devices.js';
import type { PermissionState } from './permissions.js';
import type { SavedObject } from '../data/objects.js';
import type { Failure } from '../errors.js';
import type { CardLaunch, FormCallback, FormData } from './forms.js';
import type { ObjectRef } from '../wire/frames.js';
import type { UiElement, UiEvent, UiFront, UiPatch } from './screen.js';
import type { LogLevel } from './log-record.js';
import type { AbilityManifest, InstalledAppInfo } from '../apps/manifest.js';
import type { AbilitySighting, TestEvent, TestMessages, TestRun } from './testing.js';
import type { TopicMessages } from './topics.js';
import type {
  AbilityResult,
  Arrival,
  ConnectAction,
  ElementName,
  StartAction,
  Want,
  WantValue,
} from './want.js';

/** The first message on a link, in both directions. */
export interface LinkHello {
  version: number;
  name: string;
  type: DeviceInfo['type'];
  /** Differs each time the device starts or loses this link, which tells a fresh dial from a double one. */
  epoch: string;
  /** The sender's `LINK_FEATURES`. The first release sends none. */
  features?: string[];
}

/** The first message on a local socket. The token says which launch this thread is. */
export interface ThreadHello {
  token: string;
}

/** What a client hears of a connection that it numbered. After `refused` or `disconnected` it is over. */
export interface ConnectionEvents {
  connected(body: { connection: number; element: ElementName; object: ObjectRef }): void;
  refused(body: { connection: number; failure: Failure }): void;
  disconnected(body: { connection: number }): void;
}

/** An app on another device, as its own device vouches for it. */
export interface RemoteCaller {
  bundleName: string;
  permissions: string[];
}

/** Asks a device to move one of its pages, named by mission or by app, to another. */
export interface ContinueOrder {
  destination: string;
  missionId?: number;
  bundleName?: string;
  /** With it, `bundleName` is the app that takes over. The first release ignores these two. */
  sourceBundle?: string;
  continueType?: string;
  parameters: Record<string, WantValue>;
}

/** A page that is running. */
export interface Mission {
  missionId: number;
  want: Want;
  label: string;
  continuable: boolean;
}

/** Between two linked devices, in both directions. */
export interface LinkMessages extends ConnectionEvents, TopicMessages {
  /** Only `startForResult` is answered with a result. */
  start(body: { action: StartAction; want: Want; caller: RemoteCaller }): AbilityResult | null;
  continueMission(body: { order: ContinueOrder; caller: RemoteCaller }): void;
  connect(body: { connection: number; action: ConnectAction; want: Want; caller: RemoteCaller }): void;
  disconnect(body: { connection: number }): void;
  /** Measures the round trip. */
  echo(body: null): void;
  /** The sender no longer trusts the receiver, and is about to close the link. */
  unpaired(body: null): void;
  /** Whether a debugger holds one of the sender's apps. Only for a peer with the feature `paused`. */
  paused(body: { isPaused: boolean }): void;
}

/** Where a thread can read about an app. A guest has no files, and is described in place. */
export type AppListing = { recordFile: string; resourcesFile: string } | InstalledAppInfo;

export interface LogLine {
  level: LogLevel;
  message: string;
  source: 'app' | 'softbus';
  tag?: string;
}

/** What a thread has for the log, which must get there even if the thread spins or dies next. */
export type Remark = { log: LogLine; instance?: number } | { toast: string } | { test: TestEvent };

/** A line of JSON on an app's spare pipe: a remark that its thread's socket had no room for. */
export type SpareRemark = ThreadHello & BodyOf<DeviceMessages, 'remark'>;

/** Names one of a thread's ability instances. */
export interface AboutInstance {
  instance: number;
}

/** From an app's thread to its device. */
export interface DeviceMessages extends TestMessages, TopicMessages {
  start(body: {
    /** The target is told of the instance's own caller. */
    asCaller?: boolean;
    action: Exclude<StartAction, 'continue'>;
    want: Want;
    instance?: number;
  }): AbilityResult | null;
  connect(body: { connection: number; action: ConnectAction; want: Want; predatesCallRules?: boolean }): void;
  disconnect(body: { connection: number }): void;
  terminateSelf(body: AboutInstance & { result?: AbilityResult }): void;
  terminateApp(body: null): void;
  /** These two also end the app. */
  restartApp(body: { want: Want }): void;
  clearAppData(body: null): void;
  listMissions(body: null): Mission[];
  /** Replaces this ability's list. */
  backgroundTasks(body: AboutInstance & { tasks: Omit<BackgroundTask, 'ability'>[] }): void;
  /** The object for an ability's clients, sent before the answer to its `connect` step. */
  publish(body: AboutInstance & { object: ObjectRef }): void;
  /** Answered when the two devices are linked. */
  pair(body: { deviceId: string }): void;
  unpair(body: { deviceId: string }): void;
  updateForm(body: { formId: string; data: FormData }): void;
  setFormRefresh(body: { formId: string; minutes: number }): void;
  /** A long patch comes in parts, and is shown with its last. */
  draw(body: AboutInstance & UiPatch & { isLast: boolean }): void;
  /** These four are UiTest's, and drive the whole screen. */
  uiElements(body: { skipsBounds: boolean }): UiElement[];
  uiFront(body: null): UiFront;
  uiEvent(body: UiEvent): void;
  uiKey(body: { key: 'back' | 'home' }): void;
  /** Answered once all that was sent before it has been read. */
  echo(body: null): void;
  listApps(body: null): InstalledAppInfo[];
  log(body: LogLine): void;
  /** Numbered from 1, because it may also come through the app's spare pipe. */
  remark(body: { number: number; remark: Remark }): void;
  crashed(body: { summary: string; stack: string; instance?: number }): void;
}

/** From a program that is a device's guest: an app with no abilities, in a process of its own making. */
export type GuestMessages = Pick<DeviceMessages, 'start' | 'connect' | 'disconnect' | 'echo' | 'log'>;

/** From a device to its guest. */
export type GuestEvents = ConnectionEvents & Pick<AbilityMessages, 'view'>;

export interface GuestRequest {
  /** An installed app, whose identity and permissions the guest then has, or a name for the guest alone. */
  bundle: string;
  /** What a guest that is no installed app declares. */
  permissions: string[];
  grant: boolean;
  /** A guest of the first release does not, and neither does such a device. */
  takesRoutes?: boolean;
}

export interface GuestPass extends ThreadHello {
  socketPath: string;
  takesRoutes?: boolean;
}

/** Pushed ahead of need, for the platform's synchronous calls. */
export interface DeviceView {
  /** A peer's slot stands for its id in call frames. */
  peers: (PeerStatus & { slot: number })[];
  /** For each app, the permissions that it holds, and where it stands with each that it declares. */
  tokens: {
    tokenId: number;
    permissions: string[];
    states: [string, PermissionState][];
    mayNotify: boolean;
  }[];
  apps: AppListing[];
}

/** What a thread is told first. */
export interface ThreadLaunch {
  device: DeviceInfo & DeviceShape;
  /** The device's, as a tag such as zh-CN. An app may have set another in its Configuration. */
  language: string;
  app: InstalledAppInfo;
  resourcesFile: string;
  /** Stands behind the app's /data/storage. */
  dataFolder: string;
  /** The device's media library, which all its apps share. */
  mediaFolder: string;
  /** This thread's own, for the links through which files are shared. The device removes it. */
  sharedFolder: string;
  /** Present while the app is under test. */
  testRun?: TestRun;
}

export interface InstanceLaunch extends AboutInstance, Arrival {
  ability: AbilityManifest;
  scriptFile: string;
  /** With this it draws one of the ability's cards, and is not the ability itself. */
  card?: CardLaunch;
}

/** The steps of pages and services, which an app model's adapter turns into its own callbacks. */
export type LifecycleStep =
  | { step: 'create' | 'show' | 'activate' | 'deactivate' | 'hide' | 'destroy' }
  | { step: 'connect' | 'disconnect'; want: Want }
  | ({ step: 'newWant' } & Arrival)
  /** Answered with whether the page dealt with the key (`handled`), or wants to stay alive (`background`). */
  | { step: 'back' }
  /** For an AbilityStage. Answered with the key of a `specified` page's instance. */
  | { step: 'acceptWant'; want: Want }
  /** Answered with a ContinueAnswer. */
  | { step: 'continue'; parameters: Record<string, WantValue> }
  /** How it went: for the source, and for a target that started early. */
  | { step: 'continued'; hasMoved: boolean }
  | { step: 'prepared'; hasMoved: boolean }
  /** Answered with a CollaborateAnswer. */
  | { step: 'collaborate'; parameters: Record<string, WantValue> }
  /** Answered with the card's data, or with its state. */
  | { step: 'form'; callback: FormCallback; args: unknown[] }
  /** For a card in a renderer: values to lay over its data, and a question that is answered with a FormAction. */
  | { step: 'cardData'; values: FormData }
  | { step: 'cardAction'; name: string }
  /** For a page whose Callee a card calls. `params` is JSON. */
  | { step: 'cardCall'; method: string; params: string }
  | { step: 'command'; want: Want; startId: number };

export type ContinueAnswer =
  { parameters: Record<string, WantValue>; objects?: SavedObject[] } | { refusal: string };

/** From a device to an app's thread. */
export interface AbilityMessages extends ConnectionEvents, TopicMessages {
  view(body: DeviceView): void;
  launch(body: ThreadLaunch): void;
  load(body: InstanceLaunch): void;
  lifecycle(body: AboutInstance & { step: LifecycleStep }): unknown;
  /** The instance has ended, and its thread goes on. */
  unload(body: AboutInstance): void;
  /** Answered once what it changed has been drawn. */
  uiEvent(body: AboutInstance & { event: UiEvent }): void;
  /** An FA ability of this app changed state. Sent only during a test run. */
  siblingState(body: AbilitySighting & { previous: AbilityState }): void;
}

/** From a device to the main thread of an app's process, over Node's IPC channel. */
export type AppProcessCommand =
  | { type: 'startThread'; token: string; socketPath: string; name: string; stuckMs: number; side?: number }
  | { type: 'endThread'; token: string }
  /** The answer to a PublishRequest. */
  | { type: 'published'; number: number }
  /** A thread that runs nothing, in which a debugger finds the app's scripts. */
  | { type: 'startShelf'; token: string }
  /** A message of the inspector protocol, for one thread. */
  | { type: 'inspect'; token: string; message: string }
  | { type: 'endInspection' };

/** What the main thread says while a debugger is attached. */
export type InspectionReport =
  | { type: 'inspected'; token: string; message: string }
  /** Whether any of its threads is paused. */
  | { type: 'paused'; isPaused: boolean };

/** The other way: a thread failed in a way that it could not report itself. */
export interface AppProcessReport {
  reason: string;
  stack: string;
}
