import { join, resolve } from 'node:path';
import * as z from 'zod';
import { makeFolderForKeys, StoredFile } from '../bus/index.js';
import { DeviceFolder, Tenancy } from '../device/index.js';
import { DEVICE_NAME_PATTERN, fileKeyOf } from '../protocol/index.js';
import { deviceNameOf, folderNameOf, foldersIn } from './device-folders.js';

const membersSchema = z.object({ devices: z.array(z.string().regex(DEVICE_NAME_PATTERN)) });

/** The folder in which a lab keeps its state. docs/reference/storage.md describes it. */
export class Home {
  readonly path: string;
  readonly authority: string;
  readonly cache: string;
  /** The devices of the lab that is up, or that was up last. */
  readonly members: StoredFile<{ devices: string[] }>;
  readonly tenancy: Tenancy<never>;
  readonly console: Tenancy<{ url: string }>;
  readonly #devices: string;

  constructor(path?: string) {
    this.path = resolve([path, process.env.SOFTBUS_HOME].find(Boolean) ?? '.softbus');
    this.authority = join(this.path, 'authority');
    this.#devices = join(this.path, 'devices');
    this.cache = join(this.path, 'cache');
    this.members = new StoredFile(join(this.path, 'lab.json'), 1, membersSchema);
    this.tenancy = new Tenancy(join(this.path, 'running.json'), z.never());
    this.console = new Tenancy(join(this.path, 'console.json'), z.object({ url: z.string() }));
  }

  create(): void {
    makeFolderForKeys(this.path);
  }

  folderOf(name: string): DeviceFolder {
    const folders = foldersIn(this.#devices);
    const at = (folder: string): DeviceFolder => new DeviceFolder(join(this.#devices, folder));
    const own = folderNameOf(name, folders);
    if (folders.includes(own)) return at(own);
    // On a disk that ignores case, the first release gave a device the folder of an earlier one with a like name.
    const inherited = folders.find(
      (folder) => fileKeyOf(folder) === fileKeyOf(name) && at(folder).settings.read()?.name === name,
    );
    return at(inherited ?? own);
  }

  /** Every device that has state here, whether or not it is in the current lab. */
  storedNames(): string[] {
    return foldersIn(this.#devices).map(deviceNameOf).sort();
  }
}
