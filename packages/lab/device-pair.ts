import type { PeerReference } from '../device/index.js';
import { failure, type DeviceStatus, type LinkFault } from '../protocol/index.js';
import type { DeviceClient } from './device-client.js';
import type { Fleet } from './fleet.js';

/** One of two devices that a command names. It has a client if it runs from this home. */
export interface End {
  name: string;
  reference: PeerReference;
  local?: { client: DeviceClient; status: DeviceStatus };
}

/** Looks up two devices, of which at least one must be running here. */
export async function endsOf(lab: Fleet, first: string, second: string): Promise<[End, End]> {
  if (first === second) throw failure('bad-device-name', first, 'it is given twice');
  const devices = await lab.devices();
  const endOf = async (name: string): Promise<End> => {
    const client = devices.find((device) => device.name === name);
    if (!client) return { name, reference: name };
    const status = await client.status();
    const reference = { id: status.id, name, type: status.type };
    return { name, reference, local: status.state === 'up' ? { client, status } : undefined };
  };
  const ends = await Promise.all([endOf(first), endOf(second)]);
  if (ends.some(({ local }) => local)) return ends;
  const own = ends.find(({ reference }) => typeof reference !== 'string');
  if (own) throw failure('device-not-answering', own.name, 'does not answer');
  throw failure(
    'unknown-device',
    first,
    devices.map(({ name }) => name),
  );
}

async function atBothEnds(
  lab: Fleet,
  names: [string, string],
  act: (device: DeviceClient, peer: PeerReference) => Promise<unknown>,
): Promise<void> {
  const [first, second] = await endsOf(lab, ...names);
  if (first.local) await act(first.local.client, second.reference);
  if (second.local) await act(second.local.client, first.reference);
}

export const unpair = (lab: Fleet, first: string, second: string): Promise<void> =>
  atBothEnds(lab, [first, second], (device, peer) => device.command('unpair', { peer }));

/** Changes the link between two devices, every link of one, or every link. Returns the links, as pairs of names. */
export async function impair(
  lab: Fleet,
  [first, second]: (string | undefined)[],
  change: Partial<LinkFault>,
): Promise<[string, string][]> {
  if (first !== undefined && second !== undefined) {
    await atBothEnds(lab, [first, second], (device, peer) => device.command('impair', { peer, ...change }));
    return [[first, second]];
  }
  const [chosen] = first === undefined ? [] : await lab.devices([first]);
  const chosenId = (await chosen?.status())?.id;
  const links = new Map<string, [string, string]>();
  for (const device of await lab.devices()) {
    const status = await device.status();
    for (const { id, name, type } of status.peers) {
      if (chosenId !== undefined && chosenId !== status.id && chosenId !== id) continue;
      await device.command('impair', { peer: { id, name, type }, ...change });
      const key = [status.id, id].sort().join();
      if (!links.has(key)) links.set(key, [status.name, name]);
    }
  }
  return [...links.values()];
}
