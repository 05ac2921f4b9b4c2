import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseBuffer } from 'music-metadata';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { APP_FOLDER, OPEN_FLAGS, placeFolders } from '../../../runtime/index.js';
import { chmod, list, mkdir, remove, rename, setModified, symlink } from './file-operations.js';
import { copyFile, load, openFile, truncate } from './open-files.js';

const SOUND = '/system/etc/demo.wav';
const [COPY, LINK] = [`${APP_FOLDER}/files/copy.wav`, `${APP_FOLDER}/files/link`];
let dataFolder;

beforeAll(() => {
  dataFolder = mkdtempSync(join(tmpdir(), 'softbus-files-'));
  placeFolders({ dataFolder, sharedFolder: join(dataFolder, 'shared'), modules: [] });
  copyFile(SOUND, COPY);
  symlink(SOUND, LINK);
});
afterAll(() => rmSync(dataFolder, { recursive: true }));

test("the system's sounds are listed, and are media of a minute", async () => {
  expect(list('/system/etc')).toEqual(['demo.wav', 'dynamic.wav']);
  for (const path of ['system/etc/dynamic.wav', COPY, LINK])
    expect((await parseBuffer(load(path))).format.duration).toBe(60);
  for (const path of ['/system/etc/Demo.wav', '/system/etc/../layout.json'])
    expect(() => load(path)).toThrow(/no such file or directory/i);
});

test.each([
  ['opening to write', () => openFile(SOUND, OPEN_FLAGS.O_RDWR)],
  ['truncating through a link', () => truncate(LINK)],
  ['a new file', () => openFile('/system/etc/new', OPEN_FLAGS.O_CREAT)],
  ['a new folder', () => mkdir('/system/etc/new')],
  ['removing', () => remove('/system/etc')],
  ['moving out', () => rename(SOUND, COPY)],
  ['moving in', () => rename(COPY, SOUND)],
  ['a mode', () => chmod(SOUND, 0o777)],
  ['a time', () => setModified(SOUND, 0)],
])("the system's folder refuses %s", (_, change) => {
  expect(change).toThrow('Read-only file system');
  expect(load(SOUND).equals(load(COPY))).toBe(true);
});
