import {
  checkDeviceMessage,
  type AbilityMessages,
  type Channel,
  type DeviceMessages,
  type Want,
} from '../protocol/index.js';
import type { AbilityManager } from './abilities/ability-manager.js';
import { ConnectionTable } from './abilities/connection-table.js';
import type { Caller } from './abilities/start-rules.js';
import type { AppStore } from './apps/app-store.js';
import type { PermissionService } from './apps/permission-service.js';
import type { RunningAbility, ThreadSession } from './apps/running-ability.js';
import type { RemoteGate } from './peers/remote-gate.js';
import type { Router } from './routing/router.js';
import { Session } from './routing/session.js';
import type { DeviceLog } from './storage/device-log.js';

export interface DeviceParts {
  id: string;
  router: Router;
  store: AppStore;
  permissions: PermissionService;
  abilities: AbilityManager;
  remote: RemoteGate;
  log: DeviceLog;
}

/** Serves one ability's thread. Who is asking comes from the launch, never from a message. */
export function openThreadSession(
  device: DeviceParts,
  instance: RunningAbility,
  channel: Channel,
): ThreadSession {
  const { router, store, permissions, abilities, remote, log } = device;
  const { manifest, uid, tokenId } = instance.target.app;
  const bundle = manifest.bundleName;
  const isLocal = (want: Want): boolean => want.deviceId === '' || want.deviceId === device.id;
  const caller = (): Caller => ({ bundleName: bundle, permissions: permissions.held(manifest) });
  const stamp = { pid: instance.app.process.pid, uid, tokenId, deviceSlot: 0 };

  const session: ThreadSession = new Session<DeviceMessages, AbilityMessages>(router, channel, {
    party: { kind: 'thread', label: instance.name, bundle, stamp, sharedFolder: instance.sharedFolder },
    checkBody: checkDeviceMessage,
    handlers: {
      start: async ({ want }) => {
        if (isLocal(want)) abilities.start(want, caller());
        else await remote.start(manifest, want);
      },
      connect: ({ connection, want }) => {
        connections.open(connection, (client) =>
          isLocal(want) ? abilities.connect(want, caller(), client) : remote.connect(manifest, want, client),
        );
      },
      disconnect: ({ connection }) => connections.release(connection),
      // Answered first, so that the app hears back before its last callback.
      terminateSelf: () => void setImmediate(() => void abilities.terminate(instance)),
      publish: ({ object }) => {
        const accepted = session.port.accept(object);
        instance.unpublish();
        instance.published = accepted;
      },
      requestPermissions: ({ permissions: names }) => permissions.request(manifest, names, instance.ended),
      listApps: () =>
        store.all().map((app) => ({ manifest: app.manifest, uid: app.uid, tokenId: app.tokenId })),
      log: ({ message, ...entry }) =>
        log.write({
          ...entry,
          bundle,
          message: entry.source === 'app' ? message : `${instance.name}: ${message}`,
        }),
      toast: ({ message }) => log.write({ level: 'info', bundle, source: 'app', event: 'toast', message }),
      test: (test) =>
        log.write({ level: 'debug', bundle, event: 'test', test, message: `test run: ${test.type}` }),
      crashed: ({ summary, stack }) => instance.app.crash(`${instance.name} threw ${summary}`, stack),
    },
    closed: (reason) => {
      connections.releaseAll(instance.outcome === 'finished' ? 'disconnect' : 'death');
      if (instance.outcome === 'running') {
        void instance.app.crashUnlessExplained(`the thread of ${instance.name} was lost: ${reason}`);
      }
    },
  });
  const connections = new ConnectionTable(session);
  return session;
}
