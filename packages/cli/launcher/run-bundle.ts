// Compiling a bundle would take a third of its process's start. The first run leaves V8's compiled form beside it.
import { createHash } from 'node:crypto';
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

const SEAL_BYTES = 32;
/** By then a process has run, and so compiled, all that a start needs. */
const STARTED_MS = 3000;

const cacheOf = (bundle: string): string =>
  `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;

/** V8 checks its own version and flags, but of the source only its length, and damaged code can crash it. */
const sealOf = (source: Buffer, code: Buffer): Buffer =>
  createHash('sha256').update(source).update(code).digest();

function readCode(cache: string, source: Buffer): Buffer | undefined {
  try {
    const kept = readFileSync(cache);
    const code = kept.subarray(SEAL_BYTES);
    return sealOf(source, code).equals(kept.subarray(0, SEAL_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function keepCode(cache: string, source: Buffer, script: Script): void {
  const draft = `${cache}.${process.pid}`;
  try {
    accessSync(dirname(cache), constants.W_OK);
    const code = script.createCachedData();
    try {
      writeFileSync(draft, Buffer.concat([sealOf(source, code), code]));
      renameSync(draft, cache);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // The cache only saves time, and softbus may be installed where this user cannot write.
  }
}

function onceStarted(work: () => void): void {
  const atExit = (code: number): void => {
    if (code === 0) work();
  };
  process.once('exit', atExit);
  setTimeout(() => {
    process.off('exit', atExit);
    work();
  }, STARTED_MS).unref();
}

/** Cached code cannot use `import()`, so a bundle is lent ours. */
const importPackage = (name: string): Promise<unknown> => import(name);

/** Runs a CommonJS bundle that is written as one function. */
export function runBundle(bundle: string): void {
  const [source, cache] = [readFileSync(bundle), cacheOf(bundle)];
  const script = new Script(source.toString(), { filename: bundle, cachedData: readCode(cache, source) });
  if (script.cachedDataRejected !== false) onceStarted(() => keepCode(cache, source, script));
  const body = script.runInThisContext() as (...args: unknown[]) => void;
  body(createRequire(bundle), {}, importPackage, bundle);
}
