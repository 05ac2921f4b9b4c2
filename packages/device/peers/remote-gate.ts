import {
  DATASYNC,
  toFailure,
  type AppManifest,
  type Failure,
  type RemoteCaller,
  type Want,
} from '../../protocol/index.js';
import type { Connection, ConnectionClient } from '../abilities/connection.js';
import { requireNames, type Action } from '../abilities/start-rules.js';
import type { PermissionService } from '../apps/permission-service.js';
import type { DeviceLog } from '../storage/device-log.js';
import type { PeerDirectory } from './peer-directory.js';
import type { PeerLink } from './peer-link.js';

/** The only way from an app to another device. It demands DISTRIBUTED_DATASYNC and explains each refusal. */
export class RemoteGate {
  readonly #peers: PeerDirectory;
  readonly #permissions: PermissionService;
  readonly #log: DeviceLog;

  constructor(peers: PeerDirectory, permissions: PermissionService, log: DeviceLog) {
    this.#peers = peers;
    this.#permissions = permissions;
    this.#log = log;
  }

  async start(app: AppManifest, want: Want): Promise<void> {
    try {
      await this.#pass(app, want).start(want, this.#vouchFor(app));
    } catch (error) {
      this.#explain('start', app, want, toFailure(error));
      throw error;
    }
  }

  connect(app: AppManifest, want: Want, client: ConnectionClient): Connection {
    const refused = (refusal: Failure): void => {
      this.#explain('connect', app, want, refusal);
      client.refused(refusal);
    };
    try {
      return this.#pass(app, want).connect(want, this.#vouchFor(app), { ...client, refused });
    } catch (error) {
      this.#explain('connect', app, want, toFailure(error));
      throw error;
    }
  }

  /** Ends the app's live remote connections if it no longer holds the permission. */
  recheck(app: AppManifest): void {
    try {
      this.#permissions.require(app, DATASYNC);
    } catch (error) {
      const bundle = app.bundleName;
      const count = this.#peers.links().reduce((sum, link) => sum + link.revoke(bundle, error), 0);
      if (count === 0) return;
      const message = `${bundle} lost its connections to other devices (${count}): ${toFailure(error).message}`;
      this.#log.write({ level: 'warn', bundle, message });
    }
  }

  #pass(app: AppManifest, want: Want): PeerLink {
    this.#permissions.require(app, DATASYNC);
    requireNames(want);
    return this.#peers.linkTo(want.deviceId);
  }

  #vouchFor(app: AppManifest): RemoteCaller {
    return { bundleName: app.bundleName, permissions: this.#permissions.held(app) };
  }

  #explain(action: Action, app: AppManifest, want: Want, { code, message }: Failure): void {
    const peer = this.#peers.nameOf(want.deviceId);
    const attempt = action === 'start' ? `start ${want.abilityName} on ${peer}` : `connect to ${peer}`;
    this.#log.problem({
      bundle: app.bundleName,
      event: 'refused',
      details: { action, reason: code, peer },
      message: `${app.bundleName} may not ${attempt}: ${message}`,
    });
  }
}
