import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import type { z } from 'zod';
import { describeIssue, failure, messageOf, systemCodeOf } from '../protocol/index.js';

export function makePrivateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
}

/** A rename outlasts a power cut only once its folder is on disk. Windows cannot be asked for that. */
function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(folder, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Replaces a file whole or not at all, durably, readable only by its owner. */
export function writeAtomically(file: string, content: string | Buffer): void {
  makePrivateFolder(dirname(file));
  const draft = `${file}.${process.pid}.tmp`;
  try {
    const descriptor = openSync(draft, 'w', 0o600);
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, file);
    syncFolder(dirname(file));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

export function readIfPresent(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** A JSON file that carries its format version. */
export class StoredFile<Content extends object> {
  readonly path: string;
  readonly #version: number;
  readonly #schema: z.ZodType<Content>;

  constructor(path: string, version: number, schema: z.ZodType<Content>) {
    this.path = path;
    this.#version = version;
    this.#schema = schema;
  }

  /** Undefined when there is no file. A damaged or newer one throws, so that it is never overwritten. */
  read(): Content | undefined {
    const text = readIfPresent(this.path);
    if (text === undefined) return undefined;
    let stored: { version?: unknown } | null;
    try {
      stored = JSON.parse(text) as typeof stored;
    } catch (error) {
      throw failure('damaged-file', this.path, messageOf(error));
    }
    const version = stored?.version;
    if (typeof version !== 'number') throw failure('damaged-file', this.path, 'it has no version');
    if (version > this.#version) throw failure('newer-format', this.path, version, this.#version);
    const result = this.#schema.safeParse(stored);
    if (!result.success) throw failure('damaged-file', this.path, describeIssue(result.error));
    return result.data;
  }

  write(content: Content): void {
    writeAtomically(this.path, `${JSON.stringify({ version: this.#version, ...content }, null, 2)}\n`);
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }
}
