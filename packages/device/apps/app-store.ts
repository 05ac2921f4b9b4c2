import { randomBytes, randomInt } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { makePrivateFolder, StoredFile, writeAtomically } from '../../bus/index.js';
import {
  appManifestSchema,
  failure,
  findAbility,
  NO_TEXT,
  type AbilityManifest,
  type AppPackage,
  type InstalledAppInfo,
} from '../../protocol/index.js';

/** Where the platform starts numbering the apps of user 100. */
const FIRST_UID = 20_010_000;
/** The type bits of an app's access token. */
const APP_TOKEN_BASE = 0x2000_0000;
const RESOURCES_FILE = 'resources.json';
const REMOVED_PREFIX = '.removed-';
const CODE_PREFIX = 'code-';
const GUEST_CODE = '';

export interface InstalledApp extends InstalledAppInfo {
  /** The folder of this version's scripts, inside the app's own. */
  codeFolder: string;
}

/** An ability of an installed app. */
export interface Target {
  app: InstalledApp;
  ability: AbilityManifest;
}

const recordSchema = z.object({
  manifest: appManifestSchema,
  uid: z.number(),
  tokenId: z.number(),
  codeFolder: z.string().regex(/^code-\w+$/),
});

/** The apps installed on one device. */
export class AppStore {
  readonly #folder: string;
  readonly #deviceName: string;
  readonly #apps = new Map<string, InstalledApp>();

  constructor(folder: string, deviceName: string) {
    this.#folder = folder;
    this.#deviceName = deviceName;
    makePrivateFolder(folder);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.name.startsWith(REMOVED_PREFIX))
        rmSync(join(folder, entry.name), { recursive: true, force: true });
      const app = entry.isDirectory() ? this.#recordOf(entry.name).read() : undefined;
      if (app) this.#apps.set(app.manifest.bundleName, app);
    }
  }

  all(): InstalledApp[] {
    return [...this.#apps.values()];
  }

  has(bundle: string): boolean {
    return this.#apps.has(bundle);
  }

  /** An app with no abilities and no files, which lasts only while its program is attached. */
  addGuest(bundleName: string, permissions: string[]): InstalledApp {
    const version = { versionCode: 0, versionName: '' };
    const manifest = {
      bundleName,
      label: NO_TEXT,
      vendor: '',
      ...version,
      permissions,
      modules: [],
      abilities: [],
    };
    const app = { manifest, ...this.#newIdentity(), codeFolder: GUEST_CODE };
    this.#apps.set(bundleName, app);
    return app;
  }

  /** Returns false for an app that is installed. */
  removeGuest(bundle: string): boolean {
    return this.#apps.get(bundle)?.codeFolder === GUEST_CODE && this.#apps.delete(bundle);
  }

  get(bundle: string): InstalledApp {
    const app = this.#apps.get(bundle);
    if (!app) throw failure('unknown-bundle', bundle, this.#deviceName, [...this.#apps.keys()]);
    return app;
  }

  target(bundle: string, abilityName: string, moduleName = ''): Target {
    const app = this.get(bundle);
    const ability = findAbility(app.manifest, abilityName, moduleName);
    if (ability) return { app, ability };
    const { abilities } = app.manifest;
    const known = abilities.map((each) =>
      moduleName ? `${each.name} (module ${each.moduleName})` : each.name,
    );
    throw failure(
      'unknown-ability',
      abilityName,
      moduleName ? `Module ${moduleName} of ${bundle}` : bundle,
      known,
    );
  }

  dataFolder(bundle: string): string {
    return join(this.#folder, bundle, 'data');
  }

  /** In base64. */
  readAsset(bundle: string, name: string): string {
    return readFileSync(join(this.#folder, bundle, this.get(bundle).codeFolder, name), 'base64');
  }

  resourcesFile({ manifest, codeFolder }: InstalledApp): string {
    return join(this.#folder, manifest.bundleName, codeFolder, RESOURCES_FILE);
  }

  scriptFile({ app, ability }: Target): string {
    return join(this.#folder, app.manifest.bundleName, app.codeFolder, `${ability.script ?? ''}.js`);
  }

  /** Until the record is replaced, which is one rename, the earlier version stays whole. */
  install({ manifest, scripts, resources, assets }: AppPackage): InstalledApp {
    const bundle = manifest.bundleName;
    const codeFolder = `${CODE_PREFIX}${randomBytes(6).toString('hex')}`;
    for (const [name, { code, sourceMap }] of Object.entries(scripts)) {
      const file = join(this.#folder, bundle, codeFolder, `${name}.js`);
      writeAtomically(file, code);
      writeAtomically(`${file}.map`, sourceMap);
    }
    writeAtomically(
      join(this.#folder, bundle, codeFolder, RESOURCES_FILE),
      JSON.stringify({ version: 1, resources }),
    );
    for (const [name, content] of Object.entries(assets))
      writeAtomically(join(this.#folder, bundle, codeFolder, name), Buffer.from(content, 'base64'));
    const { uid, tokenId } = this.#apps.get(bundle) ?? this.#newIdentity();
    const app = { manifest, uid, tokenId, codeFolder };
    this.#recordOf(bundle).write(app);
    this.#apps.set(bundle, app);
    return app;
  }

  /** The app cannot start from here on. Its files go, in one rename, once `stop` has ended its process. */
  async remove(bundle: string, stop: () => Promise<unknown>): Promise<void> {
    this.#apps.delete(this.get(bundle).manifest.bundleName);
    await stop();
    if (this.#apps.has(bundle) || !existsSync(join(this.#folder, bundle))) return;
    const removed = join(this.#folder, `${REMOVED_PREFIX}${randomBytes(6).toString('hex')}`);
    renameSync(join(this.#folder, bundle), removed);
    rmSync(removed, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Call once no process runs an earlier version. */
  removeOldCode(bundle: string): void {
    const { codeFolder } = this.get(bundle);
    for (const name of readdirSync(join(this.#folder, bundle))) {
      if (name.startsWith(CODE_PREFIX) && name !== codeFolder) {
        rmSync(join(this.#folder, bundle, name), { recursive: true, force: true });
      }
    }
  }

  #newIdentity(): Pick<InstalledApp, 'uid' | 'tokenId'> {
    const apps = this.all();
    // Random, so that a caller's token from another device is not taken for a local app's.
    const tokenId = APP_TOKEN_BASE + randomInt(1, 2 ** 27);
    if (apps.some((app) => app.tokenId === tokenId)) return this.#newIdentity();
    return { uid: Math.max(FIRST_UID - 1, ...apps.map((app) => app.uid)) + 1, tokenId };
  }

  #recordOf(bundle: string): StoredFile<InstalledApp> {
    return new StoredFile(join(this.#folder, bundle, 'app.json'), 1, recordSchema);
  }
}
