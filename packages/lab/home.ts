import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as z from 'zod';
import { makePrivateFolder, StoredFile, writeAtomically } from '../bus/index.js';
import { DeviceFolder, Tenancy } from '../device/index.js';
import { DEVICE_NAME_PATTERN } from '../protocol/index.js';

const membersSchema = z.object({ devices: z.array(z.string().regex(DEVICE_NAME_PATTERN)) });

/** The folder in which a lab keeps its state. docs/storage.md describes it. */
export class Home {
  readonly path: string;
  readonly authority: string;
  readonly cache: string;
  /** The devices of the lab that is up, or that was up last. */
  readonly members: StoredFile<{ devices: string[] }>;
  readonly tenancy: Tenancy<never>;
  readonly console: Tenancy<{ url: string }>;

  constructor(path?: string) {
    this.path = resolve([path, process.env.SOFTBUS_HOME].find(Boolean) ?? '.softbus');
    this.authority = join(this.path, 'authority');
    this.cache = join(this.path, 'cache');
    this.members = new StoredFile(join(this.path, 'lab.json'), 1, membersSchema);
    this.tenancy = new Tenancy(join(this.path, 'running.json'), z.never());
    this.console = new Tenancy(join(this.path, 'console.json'), z.object({ url: z.string() }));
  }

  /** A new home ignores itself in git, because it holds private keys. */
  create(): void {
    const isNew = !existsSync(this.path) || readdirSync(this.path).length === 0;
    makePrivateFolder(this.path);
    if (isNew) writeAtomically(join(this.path, '.gitignore'), '*\n');
  }

  folderOf(name: string): DeviceFolder {
    return new DeviceFolder(join(this.path, 'devices', name));
  }

  /** Every device that has state here, whether or not it is in the current lab. */
  storedNames(): string[] {
    const devices = join(this.path, 'devices');
    if (!existsSync(devices)) return [];
    return readdirSync(devices, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => name)
      .sort();
  }
}
