// Watches a file, or a folder and what is directly in it. This thread's own calls give every event, in order.
// What anyone else does, such as another ability or another device, is told from how the files then differ.
import * as fs from 'node:fs';
import { dirname, posix } from 'node:path';
import { EVENTS, observers, type Observer } from './events.js';
import { list } from './file-operations.js';
import { find, isFolder } from './places.js';
import { appName } from '../../../protocol/index.js';
import { callApp, causeOf, readablePathOf, warn } from '../../../runtime/index.js';

/** `name` is empty for the watched path itself. */
export type Listener = (event: number, name: string, cookie: number) => void;

const OWN_EVENTS = new Map<number, number>([
  [EVENTS.removed, EVENTS.selfRemoved],
  [EVENTS.movedFrom, EVENTS.selfMoved],
  [EVENTS.movedTo, EVENTS.modified],
  [EVENTS.created, EVENTS.modified],
]);

function versionOf(path: string): string | undefined {
  try {
    const stats = fs.statSync(readablePathOf(path), { bigint: true });
    return stats.isDirectory() ? 'folder' : `${stats.ino} ${stats.size} ${stats.mtimeNs}`;
  } catch {
    return undefined;
  }
}

function eventsBetween(before: string | undefined, after: string | undefined): number[] {
  if (before === after) return [];
  if (after === undefined) return [EVENTS.removed];
  const written = after === 'folder' ? [] : [EVENTS.modified, EVENTS.closedAfterWriting];
  return before === undefined ? [EVENTS.created, ...written] : written;
}

/** Returns how to stop. */
export function watch(given: string, listener: Listener): () => void {
  const { path: watched, real, stats } = find(given);
  const children = (): string[] =>
    isFolder(watched) ? list(watched).map((name) => `${watched}/${name}`) : [];
  const versions = new Map([watched, ...children()].map((path) => [path, versionOf(path)]));

  const observer: Observer = (event, path, cookie) => {
    if (path !== watched && posix.dirname(path) !== watched) return;
    const version = versionOf(path);
    if (version === undefined) versions.delete(path);
    else versions.set(path, version);
    setImmediate(() => {
      if (!observers.has(observer)) return;
      if (path === watched) callApp(() => listener(OWN_EVENTS.get(event) ?? event, '', 0));
      else callApp(() => listener(event, posix.basename(path), cookie));
    });
  };
  const compare = (path: string): void => {
    for (const event of eventsBetween(versions.get(path), versionOf(path))) observer(event, path, 0);
  };
  // A file is watched through its folder, which also sees it replaced.
  const onDisk = fs.watch(
    stats.isDirectory() ? real : dirname(real),
    { persistent: false },
    (_type, stored) => {
      if (stats.isDirectory()) {
        const name = stored === null ? undefined : appName(stored);
        if (name !== undefined) compare(`${watched}/${name}`);
        else if (stored === null) new Set([...versions.keys(), ...children()]).forEach(compare);
      }
      compare(watched);
    },
  );
  onDisk.on('error', (error) => {
    compare(watched);
    if (versions.has(watched)) warn(`Others' changes to ${watched} are no longer seen: ${causeOf(error)}`);
  });
  observers.add(observer);
  return () => {
    observers.delete(observer);
    onDisk.close();
  };
}
