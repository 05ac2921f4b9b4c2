import type { DeviceInfo as Peer, DeviceView } from '../../protocol/index.js';
import { isObject } from '../host/app-want.js';
import { asyncMethod } from '../host/async-forms.js';
import { BusinessError, INVALID_ARGUMENT } from '../host/business-error.js';
import { host } from '../host/current-host.js';
import { withLackingMembers } from './lacking.js';
import { Listeners } from './listeners.js';

export enum DeviceType {
  UNKNOWN_TYPE = 0,
  SPEAKER = 0x0a,
  PHONE = 0x0e,
  TABLET = 0x11,
  WEARABLE = 0x6d,
  CAR = 0x83,
  TV = 0x9c,
}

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
}

interface Events {
  deviceStateChange: { action: DeviceStateChangeAction; device: DeviceInfo };
  deviceFound: { subscribeId: number; device: DeviceInfo };
  discoverFail: { subscribeId: number; reason: number };
  serviceDie: undefined;
}

const EXECUTION_FAILED = 11600101;

const DEVICE_TYPES: Record<Peer['type'], DeviceType> = {
  phone: DeviceType.PHONE,
  tablet: DeviceType.TABLET,
  tv: DeviceType.TV,
  watch: DeviceType.WEARABLE,
  car: DeviceType.CAR,
  speaker: DeviceType.SPEAKER,
};

const infoOf = ({ id, name, type }: Peer): DeviceInfo => ({
  deviceId: id,
  deviceName: name,
  deviceType: DEVICE_TYPES[type],
  networkId: id,
});

/** In a fixed order, so that an app that takes the first behaves the same on every run. */
const onlineIn = (view: DeviceView): Peer[] =>
  view.peers.filter(({ online }) => online).sort((a, b) => (a.name < b.name ? -1 : 1));

const missingFrom = (peers: Peer[], others: Peer[]): Peer[] =>
  peers.filter((peer) => !others.some(({ id }) => id === peer.id));

class DeviceManager {
  readonly #listeners = new Listeners<Events>();
  readonly #subscriptions = new Set<number>();

  constructor() {
    host().on('view', this.#onView);
  }

  getTrustedDeviceListSync(): DeviceInfo[] {
    return onlineIn(host().view).map(infoOf);
  }

  getLocalDeviceInfoSync(): DeviceInfo {
    return infoOf(host().launch.device);
  }

  readonly getTrustedDeviceList = asyncMethod(() => this.getTrustedDeviceListSync());
  readonly getLocalDeviceInfo = asyncMethod(() => this.getLocalDeviceInfoSync());

  readonly getDeviceInfo = asyncMethod((networkId: string) => {
    const device = [host().launch.device, ...onlineIn(host().view)].find(({ id }) => id === networkId);
    if (!device) throw new BusinessError(EXECUTION_FAILED, `No device with the id "${networkId}" is online.`);
    return infoOf(device);
  });

  startDeviceDiscovery(subscribeInfo: { subscribeId: number; [option: string]: unknown }): void {
    if (!isObject(subscribeInfo) || typeof subscribeInfo.subscribeId !== 'number') {
      throw new BusinessError(
        INVALID_ARGUMENT,
        'startDeviceDiscovery takes an object with a numeric subscribeId.',
      );
    }
    const { subscribeId } = subscribeInfo;
    const nearby = onlineIn(host().view);
    this.#subscriptions.add(subscribeId);
    setImmediate(() => this.#report(subscribeId, nearby));
  }

  stopDeviceDiscovery(subscribeId: number): void {
    this.#subscriptions.delete(subscribeId);
  }

  on<Type extends keyof Events>(type: Type, callback: (data: Events[Type]) => void): void {
    this.#listeners.on(type, callback);
  }

  off<Type extends keyof Events>(type: Type, callback?: (data: Events[Type]) => void): void {
    this.#listeners.off(type, callback);
  }

  release(): void {
    host().off('view', this.#onView);
    this.#subscriptions.clear();
  }

  #report(subscribeId: number, peers: Peer[]): void {
    for (const peer of peers) {
      if (this.#subscriptions.has(subscribeId))
        this.#listeners.emit('deviceFound', { subscribeId, device: infoOf(peer) });
    }
  }

  readonly #onView = (viewBefore: DeviceView): void => {
    const [before, now] = [onlineIn(viewBefore), onlineIn(host().view)];
    const tell = (action: DeviceStateChangeAction, peer: Peer): void =>
      this.#listeners.emit('deviceStateChange', { action, device: infoOf(peer) });
    for (const peer of missingFrom(before, now)) tell(DeviceStateChangeAction.OFFLINE, peer);
    for (const peer of missingFrom(now, before)) {
      for (const subscribeId of [...this.#subscriptions]) this.#report(subscribeId, [peer]);
      tell(DeviceStateChangeAction.ONLINE, peer);
      tell(DeviceStateChangeAction.READY, peer);
    }
  };
}

export type { DeviceManager };

export const createDeviceManager = asyncMethod((bundleName: string): DeviceManager => {
  if (typeof bundleName !== 'string')
    throw new BusinessError(INVALID_ARGUMENT, "This takes the app's bundle name.");
  return withLackingMembers('DeviceManager', new DeviceManager());
});
