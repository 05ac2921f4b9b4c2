import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import * as z from 'zod';
import { StoredFile } from '../../bus/index.js';
import { isDiskFull, makeFolder, systemCodeOf } from '../../protocol/index.js';
import { Freezer } from './freezer.js';
import { knock, showPresence, type Whereabouts } from './presence.js';
import { SCRATCH_PREFIX } from './scratch-socket.js';

const LOCK_RETRY_MS = 20;
const LOCK_ATTEMPTS = 150;

export interface Tenant<Details> extends Whereabouts {
  /** Whoever sends this to its socket asks it to stop. The first release has none. */
  stopWord?: string;
  /** Present once the tenant is ready. */
  details?: Details;
}

export interface Lease<Details> {
  scratch: string;
  announce(details: Details): Promise<void>;
  /** Happens by itself when the process exits. */
  release(): void;
}

const recordSchemas = new WeakMap<z.ZodType, z.ZodType>();

/** Made once for each kind of tenant, since zod compiles a schema when it is first used. */
function recordSchemaWith<Details>(details: z.ZodType<Details>): z.ZodType<Tenant<Details>> {
  const schema =
    recordSchemas.get(details) ??
    z.object({
      pid: z.int().min(1),
      scratch: z.string().refine((path) => basename(path).startsWith(SCRATCH_PREFIX)),
      presencePort: z.int().min(1).max(65_535).optional(),
      stopWord: z.string().optional(),
      details: details.optional(),
    });
  recordSchemas.set(details, schema);
  return schema as z.ZodType<Tenant<Details>>;
}

/** Lets one process at a time own a folder, for as long as it shows its presence. */
export class Tenancy<Details> {
  readonly freezer: Freezer;
  readonly #record: StoredFile<Tenant<Details>>;
  readonly #portIn: ((details: Details) => number) | undefined;

  /** `portIn` finds a port of the tenant's own, for a record of the first release, which has no `presencePort`. */
  constructor(file: string, details: z.ZodType<Details>, portIn?: (details: Details) => number) {
    this.freezer = new Freezer(`${file}.frozen`);
    this.#record = new StoredFile(file, 1, recordSchemaWith(details));
    this.#portIn = portIn;
  }

  /** The process that owns the folder now, if any. */
  async tenant(): Promise<Tenant<Details> | undefined> {
    const tenant = this.#record.read();
    if (tenant?.details) tenant.presencePort ??= this.#portIn?.(tenant.details);
    // A frozen process accepts no connection, and Windows and macOS let only a few wait.
    if (tenant && this.freezer.holds(tenant.pid)) return tenant;
    const presence = tenant && (await knock(tenant));
    if (presence instanceof Object) presence.destroy();
    return presence ? tenant : undefined;
  }

  /** Resolves once that tenant's process has ended. */
  async departure(tenant: Tenant<Details>, { askToStop = false } = {}): Promise<void> {
    for (let presence = await knock(tenant); presence; presence = await knock(tenant)) {
      if (presence === 'busy') {
        await delay(LOCK_RETRY_MS);
        continue;
      }
      if (askToStop && tenant.stopWord !== undefined) presence.write(tenant.stopWord);
      // The caller may give up waiting, and must then be free to exit.
      if (askToStop) presence.unref();
      await new Promise((resolve) => presence.once('close', resolve).resume());
    }
  }

  /** Owns the folder until released, or throws what `occupied` makes. */
  claim(occupied: (pid: number) => Error, onStopRequest?: () => void): Promise<Lease<Details>> {
    return this.#exclusively(async () => {
      const tenant = await this.tenant();
      if (tenant) throw occupied(tenant.pid);
      this.#clear();
      const stopWord = onStopRequest && randomUUID();
      const { whereabouts, leave } = await showPresence((word) => word === stopWord && onStopRequest?.());
      const record = { ...whereabouts, stopWord };
      let isHeld = true;
      const release = (): void => {
        process.off('exit', release);
        if (!isHeld) return;
        isHeld = false;
        try {
          this.#record.remove();
        } finally {
          leave();
        }
      };
      process.once('exit', release);
      await this.#record.save(record).catch((error: unknown) => {
        release();
        throw error;
      });
      return {
        scratch: whereabouts.scratch,
        release,
        announce: (details) => this.#record.save({ ...record, details }),
      };
    });
  }

  /** Removes what a killed tenant left behind. That does no harm, so it may stay on a disk with no room for the lock. */
  async tidy(): Promise<void> {
    if (!this.#record.read()) return;
    await this.#exclusively(async () => {
      if (!(await this.tenant())) this.#clear();
    }).catch((error: unknown) => {
      if (!isDiskFull(error)) throw error;
    });
  }

  #clear(): void {
    const stale = this.#record.read();
    if (stale) rmSync(stale.scratch, { recursive: true, force: true });
    this.freezer.thaw();
    this.#record.remove();
  }

  /** The lock is held for milliseconds, so one that lasts for seconds was left by a crash. */
  async #exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    const lock = `${this.#record.path}.lock`;
    await makeFolder(dirname(lock));
    for (let attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
      try {
        mkdirSync(lock);
        break;
      } catch (error) {
        if (systemCodeOf(error) !== 'EEXIST') throw error;
        await delay(LOCK_RETRY_MS);
      }
    }
    try {
      return await work();
    } finally {
      rmSync(lock, { recursive: true, force: true });
    }
  }
}
