// @module @ohos.distributedDeviceManager
// @kit DistributedServiceKit
// @works The available list, local and peer info, discovery with its filters, state events,
// [`bindTarget`](../guides/networks.md#pairing) and `unbindTarget`. What needs an account or the cloud is lacking.

import type { DeviceInfo } from '../../protocol/index.js';
import {
  asyncMethod,
  host,
  Listeners,
  refuseAsLacking,
  warn,
  withLackingMembers,
  type AsyncMethod,
} from '../../runtime/index.js';
import { DENIED, holdsDatasync, requireDatasync } from './datasync.js';
import { Discovery } from './discovery.js';
import { ManagerArguments, NEEDS_ACCOUNT } from './manager-arguments.js';
import { pair, unpair, type PairingCallback } from './pairing.js';
import { DEVICE_TYPES, knownDevice, onlinePeers, watchPeers } from './peer-watch.js';

export enum StrategyForHeartbeat {
  TEMP_STOP_HEARTBEAT = 100,
  START_HEARTBEAT = 101,
}

export enum DeviceStateChange {
  UNKNOWN = 0,
  AVAILABLE = 1,
  UNAVAILABLE = 2,
}

export interface DeviceBasicInfo {
  deviceId: string;
  deviceName: string;
  /** PHONE, PAD, TV, WATCH, CAR or SPEAKER. */
  deviceType: string;
  /** The same as `deviceId`. */
  networkId: string;
}

interface Events {
  deviceStateChange: { action: DeviceStateChange; device: DeviceBasicInfo };
  discoverSuccess: { device: DeviceBasicInfo };
  discoverFailure: { reason: number };
  deviceNameChange: { deviceName: string };
  replyResult: { param: string };
  serviceDie: undefined;
}

const infoOf = ({ id, name, type }: DeviceInfo): DeviceBasicInfo => ({
  deviceId: id,
  deviceName: name,
  deviceType: type === 'tablet' ? 'PAD' : type.toUpperCase(),
  networkId: id,
});

const check = new ManagerArguments({ denied: DENIED, invalid: 'Parameter error.', busy: 'unavailable' });

/** Everything that this manager tells needs the permission. */
function permitted<Value>(value: () => Value): Value {
  requireDatasync(check.error, 'distributedDeviceManager');
  return value();
}

function named(given: unknown[]): DeviceInfo {
  check.count(given, 1);
  const networkId = check.text(given[0], 'networkId');
  return permitted(() => knownDevice(check, networkId));
}

function refuseToRename(): Promise<number> {
  const reason = 'Renaming a device needs an account, and softbus has none. Name it in "softbus up".';
  return Promise.reject(check.error(NEEDS_ACCOUNT, reason));
}

const self = (): DeviceInfo => permitted(() => host().launch.device);
const availableList = asyncMethod(() => onlinePeers().map(infoOf));
const releases = new WeakMap<object, () => void>();

type Listener<Type extends keyof Events> = (data: Events[Type]) => void;

class DeviceManager {
  readonly #listeners = new Listeners<Events>();
  readonly #discovery = new Discovery(check, (peer) =>
    this.#emit('discoverSuccess', { device: infoOf(peer) }),
  );

  constructor() {
    const tell = (action: DeviceStateChange, peer: DeviceInfo): void =>
      this.#emit('deviceStateChange', { action, device: infoOf(peer) });
    const stopWatching = watchPeers({
      left: (peer) => tell(DeviceStateChange.UNAVAILABLE, peer),
      found: (peer) => this.#discovery.found(peer),
      came: (peer) => {
        tell(DeviceStateChange.UNKNOWN, peer);
        tell(DeviceStateChange.AVAILABLE, peer);
      },
    });
    releases.set(this, () => {
      stopWatching();
      this.#discovery.stop();
    });
  }

  readonly getAvailableDeviceListSync = (): DeviceBasicInfo[] => permitted(onlinePeers).map(infoOf);
  readonly getAvailableDeviceList = ((...given: []) => {
    permitted(() => check.type((given as unknown[])[0] ?? availableList, 'callback', 'function'));
    return availableList(...given);
  }) as AsyncMethod<[], DeviceBasicInfo[]>;
  readonly getLocalDeviceId = (): string => self().id;
  readonly getLocalDeviceNetworkId = (): string => self().id;
  readonly getLocalDeviceName = (): string => self().name;
  readonly getLocalDeviceType = (): number => DEVICE_TYPES[self().type];
  readonly getDeviceName = (...given: [networkId: string]): string => named(given).name;
  readonly getDeviceType = (...given: [networkId: string]): number => DEVICE_TYPES[named(given).type];

  startDiscovering(
    discoverParam: Record<string, unknown>,
    filterOptions?: Record<string, unknown> | null,
  ): void {
    check.type(discoverParam, 'discoverParameter', 'object', 'object or undefined');
    check.type(filterOptions ?? {}, 'filterOptions', 'object', 'object or undefined');
    const conditions = Object.entries(filterOptions ?? {}).map(([type, value]) => ({ type, value }));
    permitted(() => this.#discovery.start(0, { needsAll: false, conditions }));
  }

  stopDiscovering(): void {
    permitted(() => this.#discovery.stop());
  }

  bindTarget(
    ...given: [deviceId: string, bindParam: Record<string, unknown>, callback: PairingCallback]
  ): void {
    const [deviceId, bindParam, callback] = given;
    check.count(given, 3);
    check.type(bindParam, 'bindParam', 'object');
    check.type(callback, 'callback', 'function');
    check.text(deviceId, 'deviceId');
    permitted(() => pair(check, deviceId, callback));
  }

  unbindTarget(...given: [deviceId: string]): void {
    check.count(given, 1);
    const deviceId = check.text(given[0], 'deviceId');
    permitted(() => unpair(check, deviceId));
  }

  on<Type extends keyof Events>(type: Type, callback: Listener<Type>): void;
  on<Type extends keyof Events>(type: Type, extra: string | object, callback: Listener<Type>): void;
  on(...given: unknown[]): void {
    permitted(() => this.#listeners.on(...check.listener('on', given)));
  }

  off<Type extends keyof Events>(type: Type, callback?: Listener<Type>): void;
  off<Type extends keyof Events>(type: Type, extra: string | object, callback: Listener<Type>): void;
  off(...given: unknown[]): void {
    const listener = check.listener('off', given);
    permitted(() => this.#listeners.off(...listener));
  }

  /** 0 is for no limit. */
  getLocalDisplayDeviceName(maxNameLength: number): Promise<string> {
    check.type(maxNameLength, 'maxNameLength', 'number');
    check.value(maxNameLength >= 0, 'maxNameLength', 'out of range');
    const { name } = host().launch.device;
    const room = Buffer.alloc(Math.min(maxNameLength || Infinity, Buffer.byteLength(name)));
    // `write` leaves out a character that does not fit whole.
    return Promise.resolve(room.toString('utf8', 0, room.write(name)));
  }

  setLocalDeviceName(...given: [deviceName: string]): Promise<number> {
    check.count(given, 1);
    check.text(given[0], 'deviceName');
    return refuseToRename();
  }

  setRemoteDeviceName(...given: [deviceId: string, deviceName: string]): Promise<number> {
    check.count(given, 2);
    check.text(given[0], 'deviceId');
    check.text(given[1], 'deviceName');
    return refuseToRename();
  }

  /** A device here never has another name than its first. */
  restoreLocalDeviceName(): void {}

  /** The platform's first spelling. */
  restoreLocalDeivceName(): void {}

  replyUiAction(action: number, actionResult: string): void {
    check.type(action, 'action', 'number');
    check.text(actionResult, 'actionResult');
    refuseAsLacking('DeviceManager.replyUiAction');
  }

  setHeartbeatPolicy(...given: [policy: StrategyForHeartbeat, delayTime: number]): void {
    check.count(given, 2);
    check.type(given[0], 'policy', 'number');
    check.type(given[1], 'delayTime', 'number');
    refuseAsLacking('DeviceManager.setHeartbeatPolicy');
  }

  #emit<Type extends keyof Events>(type: Type, data: Events[Type]): void {
    if (holdsDatasync()) this.#listeners.emit(type, data);
    else warn(`distributedDeviceManager withholds ${type} while DISTRIBUTED_DATASYNC is not granted.`);
  }
}

export type { DeviceManager };

export function createDeviceManager(...given: [bundleName: string]): DeviceManager {
  check.count(given, 1);
  check.text(given[0], 'bundleName');
  return withLackingMembers('DeviceManager', new DeviceManager());
}

export function releaseDeviceManager(...given: [manager: DeviceManager]): void {
  check.count(given, 1);
  check.type(given[0], 'DeviceManager', 'object');
  const release = releases.get(given[0]);
  check.value(release !== undefined, 'DeviceManager', 'not from createDeviceManager');
  release?.();
}
