// Reads oh_modules as ohpm lays it out: each package once in a store, and links to it. A checkout may have lost those.
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from '../cache/observed-disk.js';
import { packageFileIn } from './package-file.js';
import { findFolder, savedPath } from './paths.js';
import { readSavedJson } from './saved-file.js';

const MAX_LINK_BYTES = 4096;

const lockSchema = z.object({ specifiers: z.record(z.string(), z.string()).catch({}) });

/** Git without links saves each as a file that holds its target. */
function followed(path: string): string | undefined {
  const found = findFolder(path);
  if (!found) return undefined;
  const stats = statSync(found);
  const isLink = stats.isFile() && stats.size <= MAX_LINK_BYTES;
  const target = isLink ? findFolder(savedPath(dirname(found), readFileSync(found, 'utf8').trim())) : found;
  const isFilled = target && statSync(target).isDirectory() && readdirSync(target).length > 0;
  return isFilled ? realpathSync(target) : undefined;
}

/** The highest version first. */
function storedCopies(name: string, folders: string[]): { folder: string; version: string }[] {
  const prefix = `${name.replace('/', '+')}@`.toLowerCase();
  return folders
    .map((folder) => join(folder, 'oh_modules', '.ohpm'))
    .filter((store) => existsSync(store))
    .flatMap((store) =>
      readdirSync(store)
        .filter((entry) => entry.toLowerCase().startsWith(prefix))
        .flatMap((entry) => followed(join(store, entry, 'oh_modules', name)) ?? []),
    )
    .map((folder) => ({ folder, version: packageFileIn(folder)?.version ?? '' }))
    .sort((a, b) => b.version.localeCompare(a.version, 'en', { numeric: true }));
}

function lockedVersion(name: string, spec: string, folders: string[]): string | undefined {
  return folders
    .map((folder) => join(folder, 'oh-package-lock.json5'))
    .filter((file) => existsSync(file))
    .map((file) => readSavedJson(file, lockSchema).specifiers[`${name}@${spec}`])
    .find(Boolean)
    ?.slice(name.length + 1);
}

/** `folders` are where to look, nearest first. `spec` is the version or range that is asked for, if any. */
export function installedPackage(
  name: string,
  folders: string[],
  { spec, isOverride }: { spec?: string; isOverride?: boolean },
): string | undefined {
  const stored = storedCopies(name, folders);
  const storedAs = (version: string | undefined): string | undefined =>
    stored.find((each) => each.version === version)?.folder;
  if (isOverride && storedAs(spec)) return storedAs(spec);
  for (const folder of folders) {
    const linked = followed(join(folder, 'oh_modules', name));
    if (!linked) continue;
    // Links that were copied as folders would give the app the package several times over.
    const isCopy = stored.length > 0 && !stored.some((each) => each.folder === linked);
    return (isCopy ? storedAs(packageFileIn(linked)?.version) : undefined) ?? linked;
  }
  if (spec === undefined || stored.length < 2) return stored[0]?.folder;
  const major = /\d+\./.exec(spec)?.[0] ?? '';
  return (
    storedAs(lockedVersion(name, spec, folders) ?? spec) ??
    (stored.find(({ version }) => version.startsWith(major)) ?? stored[0])?.folder
  );
}
