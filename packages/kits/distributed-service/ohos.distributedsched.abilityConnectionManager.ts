// @module @ohos.distributedsched.abilityConnectionManager
// @kit DistributedServiceKit
// @works [Sessions](abilities/collaboration.md) with their messages, data and events. Images and video streams are
// lacking.

import { isObject, type ElementName, type SessionEnding, type SessionOffer } from '../../protocol/index.js';
import {
  afterTurn,
  callApp,
  currentInstance,
  host,
  inScope,
  instanceOfContext,
  warn,
  type Instance,
} from '../../runtime/index.js';
import { requireDatasync } from './datasync.js';
import { demand, NOT_DONE, readOffer, readPeer, readText, sessionError } from './session-arguments.js';
import { SessionLine, sessionTopic } from './session-line.js';
import {
  ConnectErrorCode,
  DisconnectReason,
  type CollaborateEventInfo,
  type ConnectOptions,
  type ConnectResult,
  type EventCallbackInfo,
  type PeerInfo,
} from './session-types.js';

export {
  CollaborateEventType,
  CollaborationKeys,
  CollaborationValues,
  ConnectErrorCode,
  DisconnectReason,
  FlipOptions,
  StartOptionParams,
  StreamRole,
  VideoPixelFormat,
} from './session-types.js';
export type { CollaborateEventInfo, ConnectOptions, ConnectResult, EventCallbackInfo, PeerInfo };

const EVENTS = [
  'connect',
  'disconnect',
  'receiveMessage',
  'receiveData',
  'receiveImage',
  'collaborateEvent',
] as const;
type EventType = (typeof EVENTS)[number];
type Listener<Type> = (
  info: Type extends 'collaborateEvent' ? CollaborateEventInfo : EventCallbackInfo,
) => void;

/** What a device also asks of an app that is no system app. */
const NETWORK_PERMISSIONS = ['INTERNET', 'GET_NETWORK_INFO', 'SET_NETWORK_INFO'];

const CONNECT_ERRORS: Partial<Record<SessionEnding['cause'], ConnectErrorCode>> = {
  duplicate: ConnectErrorCode.CONNECTED_SESSION_EXISTS,
  rejected: ConnectErrorCode.PEER_APP_REJECTED,
  unsupported: ConnectErrorCode.PEER_ABILITY_NO_ONCOLLABORATE,
};

const DISCONNECT_REASONS: Partial<Record<SessionEnding['cause'], DisconnectReason>> = {
  closed: DisconnectReason.PEER_APP_CLOSE_COLLABORATION,
  exited: DisconnectReason.PEER_APP_EXIT,
};

interface Session {
  id: number;
  instance: Instance;
  peer: ElementName;
  offer: SessionOffer;
  /** As on a device, an event has one listener: the last. */
  listeners: Map<EventType, (info: EventCallbackInfo) => void>;
  line?: SessionLine;
  forget(this: void): void;
}

const sessions = new Map<number, Session>();
let nextSessionId = 100;

function find(sessionId: unknown): Session | undefined {
  demand(typeof sessionId === 'number', 'sessionId must be a number');
  return sessions.get(sessionId);
}

function existing(sessionId: number, message?: string): Session {
  const session = find(sessionId);
  if (session) return session;
  throw sessionError(
    401,
    `There is no session ${sessionId}. Use what createAbilityConnectionSession returned.`,
    message,
  );
}

/** A wrong type is thrown, and all else rejected. */
function withSession<Value>(
  sessionId: number,
  work: (session: Session) => Value | Promise<Value>,
): Promise<Value> {
  find(sessionId);
  return afterTurn(() => work(existing(sessionId)));
}

function emit({ id, instance, listeners }: Session, type: EventType, info: Partial<EventCallbackInfo>): void {
  const listener = listeners.get(type);
  if (listener) inScope(instance, () => callApp(() => listener({ sessionId: id, ...info })));
  else if (type.startsWith('receive'))
    inScope(instance, () =>
      warn(`Session ${id} dropped what it received. Call on('${type}') before it connects.`),
    );
}

/** Resolves with nothing when the session opens, and with the reason when it does not. */
function openLine(session: Session, ask: (line: number) => void): Promise<SessionEnding | undefined> {
  return new Promise((resolve) => {
    session.line = new SessionLine({
      opened() {
        resolve(undefined);
        emit(session, 'connect', {});
      },
      received(kind, { buffer }) {
        if (kind === 'data') emit(session, 'receiveData', { data: buffer });
        else emit(session, 'receiveMessage', { msg: Buffer.from(buffer).toString() });
      },
      ended(ending, wasOpen) {
        session.line = undefined;
        resolve(ending);
        const reason = DISCONNECT_REASONS[ending.cause] ?? DisconnectReason.NETWORK_DISCONNECTED;
        if (wasOpen) emit(session, 'disconnect', { reason });
      },
    });
    ask(session.line.id);
  });
}

function send(sessionId: number, kind: 'message' | 'data', bytes: Uint8Array): Promise<void> {
  return withSession(sessionId, ({ line, offer, instance }) => {
    demand(line?.isOpen === true, `session ${sessionId} is not connected. Wait for connect or acceptConnect`);
    demand(
      kind === 'message' || offer.options.needSendData,
      'sendData needs a session that was created with needSendData',
    );
    return line.send(kind, bytes).catch((error: unknown) => {
      const reason = `Session ${sessionId} could not send. ${(error as Error).message}`;
      throw inScope(instance, () => sessionError(401, reason, NOT_DONE));
    });
  });
}

export function createAbilityConnectionSession(
  serviceName: string,
  context: object,
  peerInfo: PeerInfo,
  connectOptions: ConnectOptions,
): number {
  const instance = isObject(context) ? instanceOfContext(context) : undefined;
  demand(instance?.isEnded === false, "context must be a running ability's own");
  const [peer, offer] = [readPeer(peerInfo), readOffer(serviceName, connectOptions)];
  requireDatasync(sessionError, 'createAbilityConnectionSession');
  const { permissions } = host().launch.app.manifest;
  const missing = NETWORK_PERMISSIONS.filter((name) => !permissions.includes(`ohos.permission.${name}`));
  if (missing.length > 0)
    warn(`A session works here, but on a device an ordinary app must also declare ${missing.join(', ')}.`);
  const id = nextSessionId++;
  const listeners: Session['listeners'] = new Map();
  const forget = (): void => {
    sessions.delete(id);
    listeners.clear();
  };
  sessions.set(id, { id, instance, peer, offer, listeners, forget });
  instance.cleanUps.add(forget);
  return id;
}

export function destroyAbilityConnectionSession(sessionId: number): void {
  const { line, instance, forget } = existing(sessionId, NOT_DONE);
  line?.close();
  instance.cleanUps.delete(forget);
  forget();
}

export function getPeerInfoById(sessionId: number): PeerInfo | undefined {
  const session = find(sessionId);
  return session && { ...session.peer, serviceName: session.offer.serviceName };
}

export function connect(sessionId: number): Promise<ConnectResult> {
  return withSession(sessionId, async (session) => {
    const { instance, peer, offer } = session;
    if (session.line) {
      warn(`Session ${sessionId} is connected or connecting already. Disconnect it first.`);
      return { isConnected: false, errorCode: ConnectErrorCode.CONNECTED_SESSION_EXISTS, reason: '' };
    }
    const ending = await openLine(session, (line) =>
      sessionTopic().notify('connect', { line, instance: instance.id, peer, offer }),
    );
    if (!ending) return { isConnected: true, reason: '' };
    const errorCode = CONNECT_ERRORS[ending.cause] ?? ConnectErrorCode.SYSTEM_INTERNAL_ERROR;
    return { isConnected: false, errorCode, reason: ending.reason ?? '' };
  });
}

export function acceptConnect(sessionId: number, token: string): Promise<void> {
  readText(token, 'token');
  return withSession(sessionId, async (session) => {
    demand(!session.line, `session ${sessionId} is connected or connecting already`);
    const ending = await openLine(session, (line) =>
      sessionTopic().notify('accept', { line, instance: session.instance.id, token }),
    );
    if (ending) throw sessionError.refused(401, ending.explanation, NOT_DONE);
  });
}

export function reject(token: string, reason: string): void {
  const instance = currentInstance();
  sessionTopic()
    .request('reject', { token: readText(token, 'token'), reason: readText(reason, 'reason') })
    .catch(() =>
      inScope(instance, () =>
        warn(
          'Nothing was rejected: no invitation with that token is waiting. Use the one from onCollaborate.',
        ),
      ),
    );
}

export function disconnect(sessionId: number): void {
  existing(sessionId, NOT_DONE).line?.close();
}

export function sendMessage(sessionId: number, msg: string): Promise<void> {
  return send(sessionId, 'message', Buffer.from(readText(msg, 'msg')));
}

export function sendData(sessionId: number, data: ArrayBuffer): Promise<void> {
  demand(data instanceof ArrayBuffer, 'data must be an ArrayBuffer');
  return send(sessionId, 'data', new Uint8Array(data));
}

function listenersFor(type: EventType, sessionId: number): Session['listeners'] {
  demand(EVENTS.includes(type), `the event must be one of ${EVENTS.join(', ')}`);
  return existing(sessionId, NOT_DONE).listeners;
}

export function on<Type extends EventType>(type: Type, sessionId: number, callback: Listener<Type>): void {
  demand(typeof callback === 'function', 'callback must be a function');
  listenersFor(type, sessionId).set(type, callback as Listener<'connect'>);
}

export function off<Type extends EventType>(type: Type, sessionId: number, _callback?: Listener<Type>): void {
  listenersFor(type, sessionId).delete(type);
}
