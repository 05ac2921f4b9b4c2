import { join } from 'node:path';
import * as z from 'zod';
import { catalogue, failure } from '../../protocol/index.js';
import { realpathSync } from '../cache/observed-disk.js';
import { findFile, findSource, savedPath } from './paths.js';
import { readModule } from './project.js';
import { readSavedJson } from './saved-file.js';

/** What one module's mock-config.json5 replaces in a test build. */
export interface ImportMocks {
  folder: string;
  isLibrary: boolean;
  /** From a module's first name, a package's name or a file's real path, to the real path of its mock. */
  files: Map<string, string>;
  /** As the file has them. */
  entries: { name: string; source: string }[];
}

const configSchema = z.record(z.string(), z.object({ source: z.string().min(1) }));

export function readImportMocks(folder: string): ImportMocks {
  const config = findFile([join(folder, 'src', 'mock', 'mock-config.json5')]);
  const files = new Map<string, string>();
  const entries = Object.entries(config ? readSavedJson(config, configSchema) : {}).map(
    ([name, { source }]) => ({ name, source }),
  );
  for (const { name, source } of entries) {
    const mock = findSource(savedPath(folder, source));
    if (!mock) throw failure('bad-file', config ?? folder, `the mock for ${name}, ${source}, does not exist`);
    const local = findFile([savedPath(join(folder, 'src', 'main', 'ets'), name)]);
    files.set(local ? realpathSync(local) : catalogue.firstNameOf(name), realpathSync(mock));
  }
  return {
    folder: realpathSync(folder),
    isLibrary: readModule(folder, 'main')?.isLibrary === true,
    files,
    entries,
  };
}
