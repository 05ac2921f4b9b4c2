import { join } from 'node:path';
import {
  checkDeviceMessage,
  dropTicketsOf,
  LIMITS,
  type Channel,
  type DeviceView,
  type GuestEvents,
  type GuestMessages,
  type GuestPass,
  type GuestRequest,
} from '../protocol/index.js';
import { ConnectionTable } from './abilities/connection-table.js';
import { appRequests } from './app-requests.js';
import type { ThreadSocket } from './apps/thread-socket.js';
import { Session } from './routing/session.js';
import type { DeviceParts } from './thread-session.js';

interface GuestServices {
  socket: ThreadSocket;
  sharedFolder: string;
  /** A guest has come or gone. */
  changed(): void;
}

/** Programs that use this device as an app would, and meet the same checks: `softbus call` and the library. */
export class Guests {
  readonly #device: DeviceParts;
  readonly #services: GuestServices;
  readonly #sessions = new Map<Session<GuestMessages, GuestEvents>, string>();

  constructor(device: DeviceParts, services: GuestServices) {
    this.#device = device;
    this.#services = services;
  }

  admit(request: GuestRequest): GuestPass {
    const { socket, sharedFolder } = this.#services;
    const token: string = socket.expect((channel) =>
      this.#serve(request, channel, join(sharedFolder, token)),
    );
    setTimeout(() => socket.forget(token), LIMITS.launchMs).unref();
    return { socketPath: socket.path, token, takesRoutes: request.takesRoutes };
  }

  pushView(view: () => DeviceView): void {
    for (const { control } of this.#sessions.keys()) control.interject('view', view());
  }

  /** Ends the visits of one app, or of all. */
  dismiss(reason: string, only?: string): void {
    for (const [{ port }, bundle] of this.#sessions)
      if (bundle === (only ?? bundle)) port.channel.close(reason);
  }

  #serve(
    { bundle, permissions: declared, grant, takesRoutes }: GuestRequest,
    channel: Channel,
    sharedFolder: string,
  ): void {
    const { router, store, permissions, log } = this.#device;
    const isNew = !store.has(bundle);
    const { manifest, uid, tokenId } = isNew ? store.addGuest(bundle, declared) : store.get(bundle);
    if (isNew && grant) permissions.presume(bundle, declared);

    const session: Session<GuestMessages, GuestEvents> = new Session<GuestMessages, GuestEvents>(
      router,
      channel,
      {
        party: {
          kind: 'thread',
          label: bundle,
          bundle,
          sharedFolder,
          takesRoutes,
          stamp: { pid: 0, uid, tokenId, deviceSlot: 0 },
        },
        checkBody: checkDeviceMessage,
        handlers: {
          ...appRequests(this.#device, manifest, () => connections),
          log: (entry) => log.write({ ...entry, bundle }),
        },
        closed: () => {
          connections.releaseAll('disconnect');
          this.#sessions.delete(session);
          void dropTicketsOf(sharedFolder);
          if ([...this.#sessions.values()].includes(bundle) || !store.removeGuest(bundle)) return;
          permissions.presume(bundle, []);
          this.#services.changed();
        },
      },
    );
    const connections: ConnectionTable = new ConnectionTable(session, (message) =>
      log.problem({ bundle, message }),
    );
    this.#sessions.set(session, bundle);
    this.#services.changed();
  }
}
