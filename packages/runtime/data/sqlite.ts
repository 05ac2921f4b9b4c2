// Loads SQLite into an ability's thread, with locks that a killed process cannot leave behind.
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { URL } from 'node:url';
import { compileFunction } from 'node:vm';
import type * as Library from 'node-sqlite3-wasm';
import { host } from '../host/current-host.js';
import { FileLocks } from './file-locks.js';

export type Database = Library.Database;

/** Taken before the platform's globals replace Node's. */
const nodeGlobals = { WebAssembly: Reflect.get(globalThis, 'WebAssembly') as unknown, console };

let library: typeof Library | undefined;

/**
 * The library locks a database with a folder beside it. That folder would outlast a kill, and while it
 * is there SQLite takes a hot journal for another writer's, and never rolls it back.
 */
function lockingInMemory(): object {
  const locks = new FileLocks(host().databaseLocks);
  return {
    ...fs,
    mkdirSync(lock: string): void {
      if (!locks.take(lock)) throw Object.assign(new Error('locked'), { code: 'EEXIST' });
    },
    rmdirSync: (lock: string): void => locks.release(lock),
  };
}

function load(): typeof Library {
  const require = createRequire(import.meta.url);
  const file = require.resolve('node-sqlite3-wasm');
  const [module, ownFs] = [{ exports: {} }, lockingInMemory()];
  const scope = {
    ...nodeGlobals,
    module,
    exports: module.exports,
    require: (name: string): unknown => (name === 'node:fs' ? ownFs : require(name)),
    __dirname: dirname(file),
    __filename: file,
    globalThis: { TextDecoder },
    TextDecoder,
    URL,
    performance,
    process,
  };
  Reflect.apply(
    compileFunction(fs.readFileSync(file, 'utf8'), Object.keys(scope)),
    undefined,
    Object.values(scope),
  );
  return module.exports as typeof Library;
}

export const openDatabase = (path: string): Database => new (library ??= load()).Database(path);
