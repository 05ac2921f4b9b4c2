const list = (items: readonly string[]): string => (items.length > 0 ? items.join(', ') : 'none');

/** Drops the common prefix, as people do when they speak of a permission. */
export const shortPermission = (name: string): string => name.replace(/^ohos\.permission\./, '');

/** Every failure that softbus explains to a person: what happened, then what to do about it. */
const CATALOGUE = {
  'permission-undeclared': (bundle: string, permission: string) =>
    `${shortPermission(permission)} is not declared by ${bundle}. ` +
    `Add {"name": "${permission}"} to module.reqPermissions in config.json (requestPermissions in module.json5) and install it again.`,
  'unknown-permission': (bundle: string, permission: string, declared: readonly string[]) =>
    `${permission} is not declared by ${bundle}. Use one that it declares (${list(declared.map(shortPermission))}), or add it to the manifest.`,
  'permission-not-granted': (permission: string, grantCommand: string) =>
    `${shortPermission(permission)} is declared but not granted. Request it, or run: ${grantCommand}`,
  'permission-denied': (permission: string, grantCommand: string) =>
    `${shortPermission(permission)} is declared but not granted: the user denied it, and a denial sticks. ` +
    `Run: ${grantCommand}`,
  'target-permission-missing': (ability: string, permission: string) =>
    `${ability} requires ${permission}, which the caller does not hold. ` +
    `Declare it in the caller's manifest and grant it.`,
  'ability-not-visible': (ability: string) =>
    `${ability} is not visible to other apps. Set "visible": true on it in config.json ("exported" in module.json5).`,
  'app-service-undeclared': (ability: string, permission: string) =>
    `${ability} is an app service, so its app must declare ${permission}. Add it to requestPermissions.`,
  'app-service-not-allowed': (ability: string) =>
    `Only its own app may start or stop ${ability}. Give it an appIdentifierAllowList in module.json5.`,
  'app-service-not-started': (ability: string) =>
    `${ability} is not running, and only its own app may start it. Start it from there, or give it an appIdentifierAllowList in module.json5.`,
  'wrong-ability-type': (ability: string, type: string, action: string, allowed: string) =>
    `${ability} is a ${type} ability. To ${action}, name a ${allowed} ability.`,
  'unknown-ability': (name: string, bundle: string, known: readonly string[]) =>
    `${bundle} has no ability named "${name}". Use one of: ${list(known)}.`,
  'unknown-bundle': (bundle: string, device: string, installed: readonly string[]) =>
    `"${bundle}" is not installed on ${device} (installed: ${list(installed)}). ` +
    `Check the name, or run: softbus install PROJECT -d ${device}`,
  'unknown-data-ability': (name: string, known: readonly string[]) =>
    `No installed data ability has the URI dataability://${name}. Call one of these as dataability:///NAME: ${list(known)}.`,
  'data-permission-missing': (ability: string, action: string, permission: string) =>
    `To ${action} ${ability}, a caller must hold ${permission}. Declare it in the caller's manifest and grant it.`,
  'unknown-form': (id: string, known: readonly string[]) =>
    `There is no card "${id}" here. Use one of: ${list(known)}.`,
  'not-on-screen': (wanted: string, device: string, seen: readonly string[]) =>
    `${device} shows no ${wanted}. It shows: ${list(seen)}. For more, run: softbus ui dump -d ${device}`,
  'incomplete-want': () => 'The Want names an ability but no bundleName. Give both.',
  'no-matching-ability': (want: string) =>
    `No ability's skills match ${want}. Name the ability, or add a skill that has the action, every entity, and a uri that fits.`,
  'ambiguous-want': (matches: readonly string[]) =>
    `Several services match (${list(matches)}). Name one in the Want.`,
  'no-result-from-service': (ability: string) =>
    `${ability} is a service, which gives no result. Use startAbility.`,
  'call-not-permitted': (problem: string) => `${problem}. Change that, or use a Service and connect to it.`,
  'caller-in-background': (permission: string) =>
    `The caller is not in the foreground. Start it from onForeground or later, or declare ${permission}.`,
  'service-not-running': (ability: string) => `${ability} is not running. Start it before stopping it.`,
  'not-same-app': (ability: string, action: string) =>
    `${ability} belongs to another app. Across devices, only the same app may ${action}.`,
  'continuation-refused': (problem: string) => `Nothing was continued: ${problem}.`,
  'unknown-mission': (missionId: number) =>
    `There is no mission ${missionId}. Take an id from getMissionInfos.`,
  'no-running-mission': (bundle: string, device: string) =>
    `Nothing was continued: ${bundle} has no such page running on ${device}. Start it first.`,
  'mission-unclearable': (ability: string) =>
    `${ability} is "unclearable" in its manifest, so only it can end its mission.`,
  'mission-inactive': (ability: string) =>
    `Nothing was continued: the continue state of ${ability} is INACTIVE. It must call setMissionContinueState with ACTIVE.`,
  'continuation-under-way': (ability: string) =>
    `${ability} is already being continued. Wait for that to end.`,
  'not-installed-there': (bundle: string, device: string) =>
    `Nothing was continued: ${bundle} is not installed on ${device}. Run: softbus install PROJECT -d ${device}`,
  'neither-source-nor-target': (device: string) =>
    `Nothing was continued: ${device} is neither srcDeviceId nor dstDeviceId. Ask on one of those two devices.`,
  'session-over': () => 'The session or its invitation is over. Connect again.',
  'session-full': (sends: number, bytes: number) =>
    `A session holds at most ${sends} sends and ${bytes} bytes that the other app has not handled. Send less at once, and await each send.`,
  'bad-want': (problem: string) => `The Want is not valid: ${problem}. Correct it and try again.`,
  'device-unreachable': (device: string, online: readonly string[]) =>
    `${device} is not a trusted device that is online (online: ${list(online)}). ` +
    `Take the id from getTrustedDeviceListSync(), and check: softbus status`,
  'name-for-id': (name: string, id: string) =>
    `"${name}" is a device's name, and a Want needs its id. Use its networkId from the device manager: ${id}`,
  'device-not-paired': (device: string, pairCommand: string) =>
    `${device} is near but not trusted. Pair with authenticateDevice or bindTarget, or run: ${pairCommand}`,
  'unknown-peer': (name: string, device: string, known: readonly string[]) =>
    `${device} knows no single other device as "${name}". Use a name or the start of an id: ${list(known)}.`,
  'peer-not-near': (peer: string, problem: string) =>
    `${peer} cannot be reached: ${problem}. Check that it runs, and: softbus status`,
  'pairing-failed': (peer: string, problem: string) =>
    `Pairing with ${peer} failed: ${problem}. Ask to pair again.`,
  'pairing-busy': (peer: string, problem: string) =>
    `Pairing with ${peer} cannot start: ${problem}. Try again after that.`,
  'pairing-timeout': (peer: string) =>
    `Pairing with ${peer} expired, because a user did not answer in time. Ask to pair again.`,
  'wrong-pin': (peer: string, triesLeft: number) =>
    `The PIN for pairing with ${peer} was wrong, or something relays the connection. ` +
    (triesLeft > 0 ? `Type it again (tries left: ${triesLeft}).` : 'No try is left; ask to pair again.'),
  'no-pairing': (device: string, missing: string) =>
    `${device} has no ${missing}. Check "softbus status", or start with: softbus pair A B`,
  'peer-too-old': (peer: string, topic: string) =>
    `${peer} runs an older softbus, which has no ${topic}. Upgrade softbus there.`,
  'unknown-store': (store: string, device: string) =>
    `${device} has no ${store}. The app must open it there first.`,
  'no-such-store': (bundle: string, given: string, devices: readonly string[], known: readonly string[]) =>
    `${bundle} has no single store named "${given}" on ${list(devices)}. ` +
    (known.length > 0 ? `Use one of: ${list(known)}.` : 'It has none until it opens one, so start it first.'),
  'sync-refused': (problem: string) => `${problem}. Open the store with the same options on both devices.`,
  'table-not-distributed': (table: string, store: string, device: string) =>
    `The table ${table} of the ${store} is not distributed on ${device}. Call setDistributedTables for it on both devices.`,
  'bad-table-query': (problem: string) =>
    `The predicates or columns cannot be used: ${problem}. Name only the table's own columns, or simple functions of them.`,
  'bad-sync': (problem: string) =>
    `A sync message is malformed: ${problem}. Check that both devices run a released softbus.`,
  'data-limit': (what: string, limit: number, unit: string) =>
    `${what} may not exceed ${limit} ${unit}, so nothing was changed. Delete what is not needed, or split the data.`,
  'too-many': (what: string, limit: number) =>
    `There are already ${limit} ${what}, which is the limit. Let some end first.`,
  'link-lost': (reason: string) =>
    `The other side went away before it answered: ${reason}. Check: softbus status`,
  'app-ended': (bundle: string, reason: string, device: string) =>
    `${bundle} ended on ${device}: ${reason}. For the details, run: softbus logs -d ${device}`,
  'no-project': (path: string, problem: string) =>
    `${path} ${problem}. Name a DevEco Studio project folder, or a module folder that has src/main/config.json or module.json5.`,
  'bad-file': (file: string, problem: string) => `${file}: ${problem}. Correct the file and try again.`,
  'compile-failed': (project: string, details: string) =>
    `${project} does not compile, so nothing was installed. Correct this and try again:\n${details}`,
  'not-under-test': (bundle: string) =>
    `${bundle} is not under test, so it may not use the delegator. Run: softbus test PROJECT`,
  'no-tests': (project: string) =>
    `${project} has no tests. Name a testRunner in its manifest, or add a List.test file under src/ohosTest, src/test or src/main.`,
  'unknown-device': (name: string, known: readonly string[]) =>
    `This lab has no device named "${name}". Use one of: ${list(known)}.`,
  'bad-argument': (given: string, form: string) => `"${given}" cannot be used here. Write ${form}.`,
  'bad-option': (problem: string) => `An option is not valid (${problem}). See docs/reference/library.md.`,
  'no-object': (ability: string) =>
    `${ability} ended the connection without giving an object. Return an rpc.RemoteObject from its onConnect.`,
  'bad-device-name': (name: string, problem: string) =>
    `"${name}" cannot name a device: ${problem}. Use distinct names of up to 32 letters, digits, "-" and "_".`,
  'bad-screen': (given: string, least: number, most: number) =>
    `"${given}" cannot be the size of a screen. Write its width and height in vp, each from ${least} to ${most}, such as 480x854.`,
  'bad-route': (given: string) =>
    `SOFTBUS_ROUTE cannot be "${given}". Set it to auto, direct or relay, or leave it out.`,
  'bad-language': (tag: string, problem: string) =>
    `"${tag}" cannot be a device's language: ${problem}. Write a tag such as en-US, zh-CN or zh-Hant-TW.`,
  'lab-already-up': (home: string, pid: number) =>
    `A lab is already up in ${home} (process ${pid}). Run "softbus down" first, or use another --home.`,
  'lab-not-up': (home: string) =>
    `No lab is up in ${home}. Run "softbus up", or name the lab's folder with --home.`,
  'lab-not-ready': (problem: string) =>
    `The lab did not come up: ${problem}. For the details, run: softbus logs`,
  'device-already-running': (folder: string, pid: number) =>
    `Process ${pid} already runs the device in ${folder}. Stop it first: softbus down`,
  'device-not-answering': (name: string, problem: string) =>
    `${name} ${problem}. Check "softbus status"; "softbus thaw" ends a freeze, and "softbus down" then "softbus up" restarts it with its apps.`,
  'device-embedded': (name: string, pid: number) =>
    `${name} runs inside another program (process ${pid}), so it cannot be killed or frozen. Cut its links instead: softbus net cut ${name}`,
  'discovery-failed': (problem: string) =>
    `mDNS is not available: ${problem}. Allow multicast on UDP port 5353, or name the devices with --peer HOST:PORT.`,
  'unknown-interface': (name: string, known: readonly string[]) =>
    `No interface that is up has the name or IPv4 address "${name}". Use one of: ${list(known)}.`,
  'cannot-listen': (address: string, problem: string) =>
    `Nothing can listen at ${address} (${problem}). Choose another --port, or stop what holds this one.`,
  'no-certificate': (name: string, folder: string, problem: string) =>
    `The certificate for ${name} in ${folder} ${problem}. Run "softbus certs ${name === '_console' ? '--console' : name}" where the authority is, and copy its folder here.`,
  'console-already-up': (url: string) => `This home's console is already served. Open ${url}`,
  'already-debugged': (bundle: string, device: string, port: number) =>
    `${bundle} on ${device} already has a debug port, ${port}. Attach there, or end that "softbus debug" first.`,
  'console-refused': (problem: string) =>
    `The console refused the request: ${problem}. Use the whole address that "softbus status" prints.`,
  'folder-not-empty': (folder: string) => `${folder} is not empty, and was left as it is. Name a new folder.`,
  'script-failed': (file: string, reason: string) =>
    `${file} ended before it called terminateSelf: ${reason}`,
  'request-failed': (code: number, problem: string) => `Request ${code} failed: ${problem}`,
  'wait-timeout': (what: string, milliseconds: number, seen: string) =>
    `${what} did not come within ${milliseconds} ms. Check the condition, or raise timeoutMs or --timeout. ${seen}`,
  'damaged-file': (file: string, problem: string) =>
    `${file} is damaged (${problem}) and was left as it is. Restore it, or move it away to start afresh.`,
  'newer-format': (file: string, found: number, supported: number) =>
    `${file} has format version ${found}, and this softbus reads up to ${supported}. Upgrade softbus.`,
  'disk-full': (path: string | undefined) =>
    `The disk is full, or your quota on it is used up, so ${path ?? 'a file'} could not be written. ` +
    `Free some room there and try again; "softbus uninstall" frees an app's.`,
  'scratch-not-private': (folder: string) =>
    `${folder} was cleaned away, and what is there now is not private to you. Remove it, or restart with "softbus down" and "softbus up".`,
  'system-refused': (problem: string) =>
    `The operating system refused: ${problem}. Check that the path is right, that you may write there and that the disk has room.`,
  'bad-request': (problem: string) =>
    `The device refused the request: ${problem}. Check the arguments, and that this version of softbus started the lab.`,
  internal: (problem: string) => `softbus failed: ${problem}. This is a bug in softbus; please report it.`,
} satisfies Record<string, (...details: never[]) => string>;

export type ErrorCode = keyof typeof CATALOGUE;

export const ERROR_CODES = Object.keys(CATALOGUE) as ErrorCode[];

/** An error as it crosses a socket. */
export interface Failure {
  code: ErrorCode;
  message: string;
}

/** A failure that a person can act on. Its message is shown as it is, without a stack. */
export class SoftbusError extends Error {
  readonly code: ErrorCode;

  constructor({ code, message }: Failure) {
    super(message);
    this.name = 'SoftbusError';
    this.code = code;
  }
}

/** The other end of a socket broke the protocol. The socket is closed; nothing else is affected. */
export class ProtocolError extends Error {}

export function failure<Code extends ErrorCode>(
  code: Code,
  ...details: Parameters<(typeof CATALOGUE)[Code]>
): SoftbusError {
  const describe = CATALOGUE[code] as (...details: unknown[]) => string;
  return new SoftbusError({ code, message: describe(...details) });
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const systemCodeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

/** Linux also says ENOSPC when too many files are watched. Node 20 has no name for EDQUOT. */
export function isDiskFull(error: unknown): boolean {
  const { code, errno, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  const quota = process.platform === 'darwin' ? -69 : -122;
  return syscall !== 'watch' && (code === 'ENOSPC' || code === 'EDQUOT' || errno === quota);
}

export function toFailure(error: unknown): Failure {
  if (error instanceof SoftbusError) return { code: error.code, message: error.message };
  if (isDiskFull(error)) return toFailure(failure('disk-full', (error as NodeJS.ErrnoException).path));
  if (error instanceof Error && 'syscall' in error)
    return toFailure(failure('system-refused', error.message));
  return toFailure(failure('internal', (error instanceof Error ? error.stack : undefined) ?? String(error)));
}

/** The code may be one that only a later release has. */
export function isFailure(value: unknown): value is Failure {
  const { code, message } = (value ?? {}) as Partial<Failure>;
  return typeof code === 'string' && /^[a-z-]+$/.test(code) && typeof message === 'string';
}
