// The commands of the control API, with their bodies and answers.
import type {
  AppPackage,
  DeviceInfo,
  DeviceStatus,
  FormStatus,
  GuestPass,
  GuestRequest,
  LinkFault,
  LogRecord,
  NotificationGesture,
  TestRun,
  UiElement,
  UiEvent,
  ViewingMessages,
} from '../../protocol/index.js';
import type { CardRequest } from '../forms/form-host.js';

/** A name or the start of an id. A device given whole need not have been found. */
export type PeerReference = string | DeviceInfo;

/** What a device's owner can ask about other devices. */
export interface PeerCommands {
  /** Answered once the peer's user is being asked. */
  askToPair(body: { peer: PeerReference }): { peer: DeviceInfo };
  /** Answered once the peer shows its PIN. */
  awaitPinDialog(body: { peer: PeerReference }): { triesLeft: number };
  /** Answered once the two are linked. */
  typePin(body: { peer: PeerReference; pin: string }): null;
  cancelPairing(body: { peer: PeerReference }): null;
  answerPairing(body: { peerId: string; accepts: boolean }): { pin?: string };
  awaitPairing(body: { peerId: string }): null;
  /** These two answer the device picker. */
  pickDevice(body: { id: string }): null;
  closePicker(body: { confirms: boolean }): null;
  unpair(body: { peer: PeerReference }): null;
  impair(body: { peer: PeerReference } & Partial<LinkFault>): null;
}

/** What a device's owner can do with cards. */
export interface FormCommands {
  addForm(body: CardRequest): FormStatus;
  formState(body: CardRequest): { state: number };
  showForm(body: { id: string }): FormStatus;
  sendFormEvent(body: { id: string; message: string }): null;
  refreshForm(body: { id: string }): null;
  keepForm(body: { id: string }): null;
  removeForm(body: { id: string }): null;
}

interface PermissionChange {
  bundle: string;
  /** A full name, or one without `ohos.permission.`. */
  permission: string;
}

/** What a device's owner can ask of it. Each is `POST /v1/NAME` with a JSON body. */
export interface ControlCommands extends PeerCommands, FormCommands, ViewingMessages {
  status(body: Record<string, never>): DeviceStatus;
  /** Answered once the log's file has every record so far, or with why it has not. */
  flushLog(body: Record<string, never>): { trouble?: LogRecord };
  install(body: AppPackage): null;
  /** Adds a piece to a file, for the install that names this upload. */
  uploadAsset(body: { upload: string; name: string; base64: string }): null;
  start(body: { bundle: string; ability: string; parameters: Record<string, string> }): { ability: string };
  /** Answered with its full name. */
  findAbility(body: { bundle: string; ability: string }): { ability: string };
  stop(body: { bundle: string; ability?: string }): { wasRunning: boolean };
  uninstall(body: { bundle: string }): null;
  /** Each answers with the page that was in front, if any. */
  back(body: Record<string, never>): { page: string | null };
  home(body: Record<string, never>): { page: string | null };
  continue(body: { bundle: string; destination: string }): null;
  /** Takes over a page that a peer offers. */
  takeOffer(body: { deviceId: string; missionId: number }): null;
  test(body: { bundle: string; ability: string; run: TestRun }): null;
  grant(body: PermissionChange): { permission: string };
  revoke(body: PermissionChange): { permission: string };
  allowNotifications(body: { bundle: string; allows: boolean }): null;
  useNotification(body: { key: string; gesture: NotificationGesture }): null;
  /** Estimating a large page takes time. With `skipsBounds`, its elements' bounds are all zero. */
  uiElements(body: { skipsBounds?: boolean }): UiElement[];
  /** With `page`, it is for that page alone, as the console saw it. */
  uiEvent(body: { event: UiEvent; page?: number; card?: string }): null;
  readAsset(body: { bundle: string; name: string }): { base64: string };
  /** The pass is for the device's local socket, and works once. */
  admitGuest(body: GuestRequest): GuestPass;
}

/** With what concerns the device's process, and not the device in it. */
export interface ProcessCommands extends ControlCommands {
  freeze(body: Record<string, never>): null;
}
