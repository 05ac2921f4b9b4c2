import type { NotificationStatus } from './notifications.js';
import type { FormStatus } from './forms.js';
import type { ContinueOffer } from './offers.js';
export const DEVICE_TYPES = ['phone', 'tablet', 'tv', 'watch', 'car', 'speaker'] as const;
export type DeviceType = (typeof DEVICE_TYPES)[number];

/** In vp, the platform's density-independent pixels. */
export interface ScreenSize {
  width: number;
  height: number;
}

const SCREENS: Record<DeviceType, ScreenSize> = {
  phone: { width: 360, height: 720 },
  tablet: { width: 800, height: 600 },
  tv: { width: 960, height: 540 },
  watch: { width: 233, height: 233 },
  car: { width: 840, height: 400 },
  speaker: { width: 400, height: 300 },
};

export interface DeviceShape {
  type: DeviceType;
  /** Absent unless its user chose a size. */
  screen?: ScreenSize;
}

export const screenOf = ({ type, screen }: DeviceShape): ScreenSize => screen ?? SCREENS[type];

/** A name is also a folder name, an mDNS value and a word in suggested commands. */
export const DEVICE_NAME_PATTERN = /^[\p{L}\p{N}][\p{L}\p{N}_-]{0,31}$/u;
export const DEVICE_ID_PATTERN = /^[0-9a-f]{64}$/;

export const DEFAULT_LANGUAGE = 'en-US';

export interface DeviceInfo {
  /** The SHA-256 of the device's public key, in hex. */
  id: string;
  name: string;
  type: DeviceType;
}

/** What `softbus net` has done to a link. */
export interface LinkFault {
  cut: boolean;
  /** Added in each direction. */
  delayMs: number;
}

export const NO_FAULT: LinkFault = { cut: false, delayMs: 0 };

export interface PeerStatus extends DeviceInfo, LinkFault {
  /** It was paired, or its certificate was checked and accepted. */
  trusted: boolean;
  online: boolean;
  /** It is near, and needs pairing. */
  pairable: boolean;
}

export const PIN_DIGITS = 6;

export const CONNECT_STATES = ['idle', 'connecting', 'connected', 'disconnecting'] as const;
export type ConnectState = (typeof CONNECT_STATES)[number];

/** The device picker that an app has opened. */
export interface PickerStatus {
  bundle: string;
  description: string;
  isMultiple: boolean;
  devices: (DeviceInfo & { isPicked: boolean; state: ConnectState })[];
}

/** The pairing dialogs that are open on a device. */
export interface PairingStatus {
  /** Another device asks. The PIN is there once this device's user has said yes. */
  incoming?: { peer: DeviceInfo; pin?: string };
  /** This device asks. `triesLeft` is there while its user should type the PIN. */
  outgoing?: { peer: DeviceInfo; triesLeft?: number };
}

export type AbilityState = 'INITIAL' | 'INACTIVE' | 'ACTIVE' | 'BACKGROUND';

export interface BackgroundTask {
  ability: string;
  /** A background mode as the manifest spells it, or `transient` for a delayed suspension. */
  mode: string;
  reason?: string;
}

export interface AppStatus {
  bundle: string;
  label: string;
  /** The page that its icon starts, if it has one. */
  launcher?: string;
  version: string;
  pid: number | null;
  /** Those that the app holds now. */
  permissions: string[];
  declaredPermissions: string[];
  /** Those that the app has asked for, and waits for the user to answer. */
  requestedPermissions: string[];
  /** Those of them that the user once refused, and is now asked for in the settings. */
  requestedInSettings?: string[];
  /** One entry for each running instance, and an INITIAL one for each ability that has none. */
  abilities: { name: string; label: string; type: string; state: AbilityState }[];
  backgroundTasks: BackgroundTask[];
}

/** How an app's calls reach an object on another device. */
export interface RouteStatus {
  bundle: string;
  peer: string;
  /** The object's. */
  descriptor: string;
  route: 'direct' | 'relay';
  /** Why it is the relay. */
  reason?: string;
}

export interface DeviceStatus extends DeviceInfo, DeviceShape {
  state: 'up' | 'unresponsive' | 'down';
  /** A tag such as zh-CN. A device of the first release does not tell it. */
  language?: string;
  pid: number | null;
  /** Where it accepts links. */
  port: number | null;
  peers: PeerStatus[];
  apps: AppStatus[];
  /** The abilities that an implicit Want waits for the user to choose between, as BUNDLE/ABILITY. */
  chooser?: string[];
  picker?: PickerStatus;
  pairing?: PairingStatus;
  /** The pages of its peers that its user can take over, when it is up. */
  offers?: ContinueOffer[];
  /** Present while it has a notification, a badge or a question about them. */
  notifications?: NotificationStatus;
  /** Its cards, when it is up. */
  forms?: FormStatus[];
  /** Why multicast does not work for it, while it does not. */
  multicastBlockage?: string;
  /** Present while an app holds an object of another device. */
  routes?: RouteStatus[];
  /** The size of its router's tables, when it is up. */
  router?: { handles: number; objects: number; calls: number };
}

export interface LabStatus {
  /** The web console's URL, or null when none is served. */
  console: string | null;
  devices: DeviceStatus[];
}
