import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The built script that a process or thread of this kind runs. Starting one is no import of its layer. */
export const entryPoint = (
  kind: 'lab' | 'device' | 'app' | 'ability' | 'all-commands' | 'quick-commands',
): string => createRequire(import.meta.url).resolve(`#process/${kind}`);

/** A file that ships with softbus, by its path from the package's root. */
export const packageFile = (path: string): string =>
  join(dirname(createRequire(import.meta.url).resolve('softbus/package.json')), path);
