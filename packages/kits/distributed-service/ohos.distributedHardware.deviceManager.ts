// @module @ohos.distributedHardware.deviceManager
// @kit DistributedServiceKit
// @works The trusted list, local and peer info, discovery with its filters, publishing, `deviceStateChange`,
// [`authenticateDevice`](../guides/networks.md#pairing) and `unAuthenticateDevice`. Pairing is between devices, not
// apps, and ignores its options. Credentials are lacking.

import { isObject, type DeviceInfo as Peer } from '../../protocol/index.js';
import {
  appFollows,
  asyncMethod,
  host,
  Listeners,
  refuseAsLacking,
  warn,
  withLackingMembers,
  type AsyncMethod,
} from '../../runtime/index.js';
import { Discovery, type DiscoveryFilter } from './discovery.js';
import { ManagerArguments, PUBLISH_BUSY } from './manager-arguments.js';
import { pair, unpair, type PairingCallback } from './pairing.js';
import {
  authFormOf,
  DEVICE_TYPES,
  knownDevice,
  onlinePeers,
  watchPeers,
  type AuthForm,
  type DeviceType,
} from './peer-watch.js';

export { AuthForm, DeviceType } from './peer-watch.js';

export enum DeviceStateChangeAction {
  ONLINE = 0,
  READY = 1,
  OFFLINE = 2,
  CHANGE = 3,
}

export enum DiscoverMode {
  DISCOVER_MODE_PASSIVE = 0x55,
  DISCOVER_MODE_ACTIVE = 0xaa,
}

export enum ExchangeMedium {
  AUTO = 0,
  BLE = 1,
  COAP = 2,
  USB = 3,
}

export enum ExchangeFreq {
  LOW = 0,
  MID = 1,
  HIGH = 2,
  SUPER_HIGH = 3,
}

export enum SubscribeCap {
  SUBSCRIBE_CAPABILITY_DDMP = 0,
  SUBSCRIBE_CAPABILITY_OSD = 1,
}

export interface DeviceInfo {
  deviceId: string;
  deviceName: string;
  deviceType: DeviceType;
  /** The same as `deviceId`. */
  networkId: string;
  /** Always 0. */
  range: number;
  authForm: AuthForm;
}

interface Events {
  deviceStateChange: { action: DeviceStateChangeAction; device: DeviceInfo };
  deviceFound: { subscribeId: number; device: DeviceInfo };
  discoverFail: { subscribeId: number; reason: number };
  publishSuccess: { publishId: number };
  publishFail: { publishId: number; reason: number };
  uiStateChange: { param: string };
  serviceDie: undefined;
}

type Listener<Type extends keyof Events> = (data: Events[Type]) => void;

const LAST_SUBSCRIBE_ID = 65535;

const check = new ManagerArguments({
  denied: 'Permission verify failed.',
  invalid: 'Input parameter error.',
  busy: 'invalid',
});

const infoOf = (peer: Peer): DeviceInfo => ({
  deviceId: peer.id,
  deviceName: peer.name,
  deviceType: DEVICE_TYPES[peer.type],
  networkId: peer.id,
  range: 0,
  authForm: authFormOf(peer),
});

/** Bad arguments are thrown, not passed to the callback. With a name, a text comes before the callback. */
function checkedMethod<Args extends unknown[], Value>(
  work: (...given: Args) => Value,
  name?: string,
): AsyncMethod<Args, Value> {
  const method = asyncMethod(work);
  return ((...given: Args) => {
    if (name !== undefined) check.text(given[0], name);
    const rest = given.slice(name === undefined ? 0 : 1);
    check.type(rest.at(-1) ?? method, 'callback', 'function');
    return method(...given);
  }) as AsyncMethod<Args, Value>;
}

function readFilter(json: string): DiscoveryFilter {
  if (json === '' && !appFollows('discoveryFindsLinkedDevices'))
    return { needsAll: false, conditions: [{ type: 'credible', value: 0 }] };
  let given: unknown;
  try {
    given = JSON.parse(json || '{}');
  } catch {
    check.value(false, 'filterOptions', 'not JSON');
  }
  const { filter_op: operator, filters } = isObject(given) ? given : ({} as Record<string, unknown>);
  const conditions = (Array.isArray(filters) ? filters : []).filter(isObject);
  return {
    needsAll: operator === 'AND',
    conditions: conditions.map(({ type, value }) => ({ type: String(type), value })),
  };
}

function idIn(device: unknown): string {
  check.type(device, 'deviceInfo', 'object');
  return check.text((device as DeviceInfo).deviceId, 'deviceId');
}

/** For the system's own pairing dialogs and for credentials, whose arguments are checked all the same. */
const lackingMethod =
  (method: string, name: string, type: string) =>
  (...given: [request: unknown, callback: unknown]): void => {
    check.count(given, 2);
    check.type(given[0], name, type);
    check.type(given[1], 'callback', 'function');
    refuseAsLacking(`DeviceManager.${method}`);
  };

class DeviceManager {
  readonly #listeners = new Listeners<Events>();
  readonly #discovery = new Discovery(check, (peer, subscribeId) =>
    this.#listeners.emit('deviceFound', { subscribeId, device: infoOf(peer) }),
  );
  readonly #publications = new Set<number>();
  readonly #pairingWith = new Set<string>();

  readonly #stopWatching = watchPeers({
    left: (peer) => this.#tell(DeviceStateChangeAction.OFFLINE, peer),
    found: (peer) => this.#discovery.found(peer),
    came: (peer) => {
      this.#tell(DeviceStateChangeAction.ONLINE, peer);
      // Apps from API 7, where 1 meant offline, would drop the device that they have just paired with.
      if (!this.#pairingWith.delete(peer.id)) this.#tell(DeviceStateChangeAction.READY, peer);
    },
  });

  getTrustedDeviceListSync(isRefresh = false): DeviceInfo[] {
    check.type(isRefresh, 'refreshList', 'boolean', 'bool');
    return onlinePeers().map(infoOf);
  }

  getLocalDeviceInfoSync(): DeviceInfo {
    return infoOf(host().launch.device);
  }

  readonly getTrustedDeviceList = checkedMethod(() => this.getTrustedDeviceListSync());
  readonly getLocalDeviceInfo = checkedMethod(() => this.getLocalDeviceInfoSync());
  readonly getDeviceInfo = checkedMethod(
    (networkId: string) => infoOf(knownDevice(check, networkId)),
    'networkId',
  );

  startDeviceDiscovery(
    subscribeInfo: { subscribeId: number; [option: string]: unknown },
    filterOptions = '',
  ): void {
    check.type(subscribeInfo, 'subscribeInfo', 'object');
    const { subscribeId: id } = subscribeInfo;
    check.value(
      typeof id === 'number' && id >= 0 && id <= LAST_SUBSCRIBE_ID,
      'subscribeId',
      'Wrong subscribeId',
    );
    check.type(filterOptions, 'filterOptions', 'string', 'string or undefined');
    this.#discovery.start(id, readFilter(filterOptions));
  }

  stopDeviceDiscovery(...given: [subscribeId: number]): void {
    const [id] = given;
    check.count(given, 1);
    check.type(id, 'subscribeId', 'number');
    check.value(id <= LAST_SUBSCRIBE_ID, 'subscribeId', 'Wrong argument. subscribeId Too Big');
    this.#discovery.stop(id);
  }

  /** A device here can always be discovered, so this always succeeds. */
  publishDeviceDiscovery(...given: [publishInfo: { publishId: number; [option: string]: unknown }]): void {
    check.count(given, 1);
    check.type(given[0], 'publishInfo', 'object');
    const { publishId } = given[0];
    check.type(publishId, 'publishId', 'number');
    if (this.#publications.has(publishId))
      check.refuse(PUBLISH_BUSY, `Publication ${publishId} is running already. Unpublish it first.`);
    this.#publications.add(publishId);
    setImmediate(() => this.#listeners.emit('publishSuccess', { publishId }));
  }

  unPublishDeviceDiscovery(...given: [publishId: number]): void {
    check.count(given, 1);
    check.type(given[0], 'publishId', 'number');
    if (this.#publications.delete(given[0]))
      warn(
        'The publication has ended, but a device here can always be discovered. To hide it, run: softbus net cut',
      );
  }

  authenticateDevice(
    ...given: [
      device: Pick<DeviceInfo, 'deviceId'>,
      authParam: { authType: number; extraInfo?: unknown; [option: string]: unknown },
      callback: PairingCallback,
    ]
  ): void {
    const [device, authParam, callback] = given;
    check.count(given, 3);
    const deviceId = idIn(device);
    check.type(authParam, 'authParam', 'object');
    const isNew = !this.#pairingWith.has(deviceId) && !onlinePeers().some(({ id }) => id === deviceId);
    pair(check, deviceId, callback, () => isNew && this.#pairingWith.delete(deviceId));
    if (isNew) this.#pairingWith.add(deviceId);
  }

  unAuthenticateDevice(...given: [device: Pick<DeviceInfo, 'deviceId'>]): void {
    check.count(given, 1);
    unpair(check, idIn(given[0]));
  }

  readonly verifyAuthInfo = lackingMethod('verifyAuthInfo', 'authInfo', 'object');
  readonly requestCredentialRegisterInfo = lackingMethod(
    'requestCredentialRegisterInfo',
    'requestInfo',
    'string',
  );
  readonly importCredential = lackingMethod('importCredential', 'credentialInfo', 'string');
  readonly deleteCredential = lackingMethod('deleteCredential', 'queryInfo', 'string');

  setUserOperation(action: number, _params: string): void {
    check.type(action, 'action', 'number');
    refuseAsLacking('DeviceManager.setUserOperation');
  }

  on<Type extends keyof Events>(type: Type, callback: Listener<Type>): void;
  on<Type extends keyof Events>(type: Type, extra: string | object, callback: Listener<Type>): void;
  on(...given: unknown[]): void {
    this.#listeners.on(...check.listener('on', given, 'typeLen'));
  }

  off<Type extends keyof Events>(type: Type, callback?: Listener<Type>): void;
  off<Type extends keyof Events>(type: Type, extra: string | object, callback: Listener<Type>): void;
  off(...given: unknown[]): void {
    this.#listeners.off(...check.listener('off', given, 'typeLen'));
  }

  release(): void {
    this.#stopWatching();
    this.#discovery.stop();
    this.#publications.clear();
  }

  #tell(action: DeviceStateChangeAction, peer: Peer): void {
    this.#listeners.emit('deviceStateChange', { action, device: infoOf(peer) });
  }
}

export type { DeviceManager };

export const createDeviceManager = checkedMethod(
  (_bundleName: string): DeviceManager => withLackingMembers('DeviceManager', new DeviceManager()),
  'bundleName',
);
