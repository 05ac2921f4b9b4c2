// Entries of a home's cache. One that is damaged, cannot be read or was made from other inputs, counts as absent.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { draftOf, entryPoint, renamePatientlySync, systemCodeOf } from '../../protocol/index.js';

const HASH_LENGTH = 64;

export const hashOf = (content: string | Buffer): string =>
  createHash('sha256').update(content).digest('hex');

let toolchainStamp: string | undefined;

/** Changes with softbus's code, the tables that it compiles against, esbuild and Node. */
function stampToolchain(): string {
  const tables = dirname(entryPoint('catalogue'));
  const files = [
    entryPoint('all-commands'),
    createRequire(import.meta.url).resolve('esbuild/package.json'),
    ...readdirSync(tables).flatMap((name) => (name.endsWith('.json') ? join(tables, name) : [])),
  ];
  return [process.version, ...files.map((file) => statSync(file).ctimeMs)].join(' ');
}

/** The cache only saves time, so a disk that refuses it must not fail a build. */
function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (systemCodeOf(error) === undefined) throw error;
    return undefined;
  }
}

/** One entry for each subject, so that the folder does not grow with every edit. */
export class Kept<Value> {
  readonly #file: string;
  readonly #stamp: string;

  constructor(cache: string, subject: string, inputs: string) {
    this.#file = join(cache, `${hashOf(subject).slice(0, 32)}.txt`);
    this.#stamp = hashOf(`${(toolchainStamp ??= stampToolchain())} ${inputs}`);
  }

  read(): Value | undefined {
    const text = unlessRefused(() => readFileSync(this.#file, 'utf8')) ?? '';
    const json = text.slice(HASH_LENGTH);
    return text.startsWith(hashOf(this.#stamp + json)) ? (JSON.parse(json) as Value) : undefined;
  }

  write(value: Value): void {
    const [draft, json] = [draftOf(this.#file), JSON.stringify(value)];
    unlessRefused(() => {
      mkdirSync(dirname(this.#file), { recursive: true, mode: 0o700 });
      try {
        writeFileSync(draft, hashOf(this.#stamp + json) + json, { mode: 0o600 });
        renamePatientlySync(draft, this.#file);
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }
}
