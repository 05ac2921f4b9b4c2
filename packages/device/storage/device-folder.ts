import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { StoredFile } from '../../bus/index.js';
import { deviceInfoSchema, isDraftOf, type DeviceInfo, type DeviceShape } from '../../protocol/index.js';
import { Tenancy } from './tenancy.js';

export interface DeviceSettings extends DeviceInfo, DeviceShape {
  /** Devices look only for others of their realm. */
  realm: string;
  /** Absent until one is chosen. */
  language?: string;
}

/** How the owner reaches a running device. */
export interface DeviceAddress {
  port: number;
  controlPort: number;
  token: string;
  /** The process is some other program's, and not ours to end. */
  isEmbedded?: boolean;
}

const settingsSchema = deviceInfoSchema.extend({
  realm: z.string(),
  language: z.string().optional(),
  screen: z.object({ width: z.number().positive(), height: z.number().positive() }).optional(),
});
const addressSchema = z.object({
  port: z.number(),
  controlPort: z.number(),
  token: z.string(),
  isEmbedded: z.boolean().optional(),
});

/** Where one device keeps everything. docs/reference/storage.md describes the files. */
export class DeviceFolder {
  readonly path: string;
  readonly identity: string;
  readonly apps: string;
  readonly grants: string;
  readonly trust: string;
  readonly addresses: string;
  readonly forms: string;
  readonly notifications: string;
  readonly media: string;
  readonly shared: string;
  readonly log: string;
  readonly settings: StoredFile<DeviceSettings>;
  readonly tenancy: Tenancy<DeviceAddress>;

  constructor(path: string) {
    this.path = path;
    this.identity = join(path, 'identity');
    this.apps = join(path, 'apps');
    this.grants = join(path, 'grants.json');
    this.trust = join(path, 'trust.json');
    this.addresses = join(path, 'addresses.json');
    this.forms = join(path, 'forms.json');
    this.notifications = join(path, 'notifications.json');
    this.media = join(path, 'media');
    this.shared = join(path, 'shared');
    this.log = join(path, 'log.jsonl');
    this.settings = new StoredFile(join(path, 'device.json'), 1, settingsSchema);
    this.tenancy = new Tenancy(join(path, 'running.json'), addressSchema, ({ controlPort }) => controlPort);
  }

  /** For the tenant, before it starts: removes what only the last run had a use for. */
  async clearLeftovers(): Promise<void> {
    const own = [this.grants, this.trust, this.addresses, this.forms, this.notifications, this.log];
    for (const name of await readdir(this.path)) {
      const path = join(this.path, name);
      if (path === this.shared || own.some((file) => isDraftOf(file, path)))
        await rm(path, { recursive: true, force: true });
    }
  }
}
