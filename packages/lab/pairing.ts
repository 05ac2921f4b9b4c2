import { setTimeout as delay } from 'node:timers/promises';
import { failure, LIMITS, SoftbusError, type DeviceInfo } from '../protocol/index.js';
import type { DeviceClient } from './device-client.js';
import { endsOf, type End } from './device-pair.js';
import type { Fleet } from './fleet.js';

const REQUEST_POLL_MS = 100;

/** Whoever plays the part of a device that is on another machine's screen. */
export interface PairingUser {
  tell(text: string): void;
  showPin(pin: string): void;
  /** Undefined gives up. */
  readPin(signal: AbortSignal): Promise<string | undefined>;
}

/** Enough when both devices run here. */
const NOBODY: PairingUser = {
  tell: () => undefined,
  showPin: () => undefined,
  readPin: () => Promise.resolve(undefined),
};

/** Pairs two devices, doing the part of each that runs here. Resolves with false if they were linked already. */
export async function pair(
  lab: Fleet,
  names: [string, string],
  user = NOBODY,
  signal: AbortSignal = new AbortController().signal,
): Promise<boolean> {
  let [asker, asked] = await endsOf(lab, ...names);
  // An app may have asked already, and the other way round.
  if (requestAt(asker, asked) ?? isAsking(asked, asker)) [asker, asked] = [asked, asker];
  if (isLinked(asker, asked) || isLinked(asked, asker)) return false;

  if (asker.local) {
    const { peer } = await asker.local.client.command('askToPair', { peer: asked.reference });
    if (asked.local) {
      const { pin = '' } = await asked.local.client.command('answerPairing', {
        peerId: asker.local.status.id,
        accepts: true,
      });
      await asker.local.client.command('typePin', { peer, pin });
      await asked.local.client.command('awaitPairing', { peerId: asker.local.status.id });
    } else {
      user.tell(`On the machine of ${peer.name}, run: softbus pair ${asker.name} ${peer.name}`);
      await typePins(asker.local.client, peer, user, signal);
    }
  } else if (asked.local) {
    user.tell(`Waiting for ${asker.name}. On its machine, run: softbus pair ${asker.name} ${asked.name}`);
    const { id: peerId } = await awaitRequest(asked.local.client, asker, signal);
    user.showPin((await asked.local.client.command('answerPairing', { peerId, accepts: true })).pin ?? '');
    await asked.local.client.command('awaitPairing', { peerId }, signal);
  }
  return true;
}

/** Answers as the second device's user, first asking as the other's if need be. Resolves with the PIN to show. */
export async function answerPairing(
  lab: Fleet,
  names: [string, string],
  accepts: boolean,
): Promise<string | undefined> {
  const [asker, asked] = await endsOf(lab, ...names);
  const client = await lab.device(asked.name);
  let peerId = requestAt(asked, asker)?.id;
  if (peerId === undefined && accepts && asker.local) {
    await asker.local.client.command('askToPair', { peer: asked.reference });
    peerId = asker.local.status.id;
  }
  if (peerId === undefined) throw failure('no-pairing', asked.name, `request from ${asker.name}`);
  return (await client.command('answerPairing', { peerId, accepts })).pin;
}

/** Types a PIN as the first device's user. */
export async function typePin(lab: Fleet, names: [string, string], pin: string): Promise<void> {
  const [asker, asked] = await endsOf(lab, ...names);
  const client = await lab.device(asker.name);
  if (!isAsking(asker, asked)) throw failure('no-pairing', asker.name, `open request to ${asked.name}`);
  await client.command('typePin', { peer: asked.reference, pin });
}

const means = ({ reference }: End, device: DeviceInfo | undefined): boolean =>
  typeof reference === 'string'
    ? device?.name === reference || (reference.length >= 6 && device?.id.startsWith(reference) === true)
    : device?.id === reference.id;

function requestAt(asked: End, asker: End): DeviceInfo | undefined {
  const peer = asked.local?.status.pairing?.incoming?.peer;
  return means(asker, peer) ? peer : undefined;
}

const isAsking = (asker: End, asked: End): boolean =>
  means(asked, asker.local?.status.pairing?.outgoing?.peer);

const isLinked = (end: End, other: End): boolean =>
  end.local?.status.peers.some((peer) => peer.online && means(other, peer)) ?? false;

async function awaitRequest(device: DeviceClient, asker: End, signal: AbortSignal): Promise<DeviceInfo> {
  for (const deadline = performance.now() + LIMITS.pairingMs; performance.now() < deadline;) {
    const peer = (await device.command('status', {})).pairing?.incoming?.peer;
    if (peer && means(asker, peer)) return peer;
    await delay(REQUEST_POLL_MS, undefined, { signal });
  }
  throw failure('pairing-timeout', asker.name);
}

async function typePins(
  device: DeviceClient,
  peer: DeviceInfo,
  user: PairingUser,
  signal: AbortSignal,
): Promise<void> {
  try {
    for (;;) {
      const { triesLeft } = await device.command('awaitPinDialog', { peer }, signal);
      if (triesLeft === 0) return;
      const pin = await user.readPin(AbortSignal.any([signal, AbortSignal.timeout(LIMITS.pairingStepMs)]));
      if (pin === undefined) throw failure('pairing-failed', peer.name, 'no PIN was typed');
      await device.command('typePin', { peer, pin }).catch((error: unknown) => {
        if (triesLeft === 1 || !(error instanceof SoftbusError) || error.code !== 'wrong-pin') throw error;
        user.tell(error.message);
      });
    }
  } catch (error) {
    await device.command('cancelPairing', { peer });
    throw error;
  }
}
