import { setTimeout as delay } from 'node:timers/promises';
import { failure, SoftbusError, type LabEvent, type WatchRequest } from '../protocol/index.js';
import type { DeviceClient } from './device-client.js';

const ROLL_CALL_MS = 500;

/** Devices that can be driven together: those of a home, or those on a network. */
export abstract class Fleet {
  /** All of them, or the named ones. */
  abstract devices(names?: string[]): Promise<DeviceClient[]>;

  async device(name: string): Promise<DeviceClient> {
    const [device] = await this.devices([name]);
    if (!device) throw failure('unknown-device', name, []);
    return device;
  }

  /** Follows every device, through their comings and goings, until the signal aborts. */
  async watch(request: WatchRequest, onEvent: (event: LabEvent) => void, signal: AbortSignal): Promise<void> {
    const watched = new Set<string>();
    const lastLogged = new Map<string, string>();
    const follow = async (client: DeviceClient): Promise<void> => {
      const device = client.name;
      try {
        const since = lastLogged.get(device) ?? request.since;
        await client.watch(
          { ...request, since },
          (event) => {
            if (event.type === 'log') lastLogged.set(device, event.record.time);
            onEvent({ ...event, device });
          },
          signal,
        );
      } catch {
        onEvent({ type: 'status', device, status: await client.status() });
      }
    };

    for (let members: string | undefined; !signal.aborted;) {
      const clients = await this.present();
      const names = clients.map(({ name }) => name);
      if (members !== (members = names.join())) onEvent({ type: 'members', names });
      for (const client of clients.filter(({ name }) => !watched.has(name))) {
        watched.add(client.name);
        const retry = (): boolean => watched.delete(client.name);
        follow(client).then(retry, retry);
      }
      await delay(ROLL_CALL_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Like `devices`, but none is no error. */
  present(): Promise<DeviceClient[]> {
    return this.devices().catch((error: unknown) => {
      if (error instanceof SoftbusError) return [];
      throw error;
    });
  }
}

export function chooseDevices(names: string[], known: string[]): string[] {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw failure('unknown-device', unknown, known);
  return names.length > 0 ? [...new Set(names)] : known;
}
