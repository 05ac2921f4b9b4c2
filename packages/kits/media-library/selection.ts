// Apps select and order files in SQL, so SQLite answers, from a table in memory.
import * as fs from 'node:fs';
import { loadSqlite, messageOf } from '../../protocol/index.js';
import { HIDDEN_GLOBALS } from '../../runtime/index.js';
import { assetOf, type FileAsset } from './asset.js';
import { allEntries, idIn, mediaError, requireAccess } from './shelf.js';

export enum FileKey {
  ID = 'file_id',
  RELATIVE_PATH = 'relative_path',
  DISPLAY_NAME = 'display_name',
  PARENT = 'parent',
  MIME_TYPE = 'mime_type',
  MEDIA_TYPE = 'media_type',
  SIZE = 'size',
  DATE_ADDED = 'date_added',
  DATE_MODIFIED = 'date_modified',
  DATE_TAKEN = 'date_taken',
  TITLE = 'title',
  ARTIST = 'artist',
  AUDIOALBUM = 'audio_album',
  DURATION = 'duration',
  WIDTH = 'width',
  HEIGHT = 'height',
  ORIENTATION = 'orientation',
  ALBUM_ID = 'bucket_id',
  ALBUM_NAME = 'bucket_display_name',
}

export interface MediaFetchOptions {
  selections: string;
  selectionArgs: string[];
  order?: string;
  uri?: string;
  networkId?: string;
}

const RENAMED: Partial<Record<FileKey, string>> = {
  [FileKey.ID]: 'id',
  [FileKey.ALBUM_ID]: 'albumId',
  [FileKey.ALBUM_NAME]: 'albumName',
};

const memberFor = (key: FileKey): string =>
  RENAMED[key] ?? key.replace(/_(.)/g, (_all, letter: string) => letter.toUpperCase());

let sqlite: ReturnType<typeof loadSqlite> | undefined;

export async function select(options: Partial<MediaFetchOptions> = {}): Promise<FileAsset[]> {
  const { selections, selectionArgs = [], order, uri, networkId } = options;
  requireAccess('READ');
  if (networkId)
    throw mediaError(
      801,
      "softbus does not list another device's media. Share files through distributedFilesDir.",
    );
  const assets = await Promise.all(
    allEntries()
      .filter(({ id }) => !uri || id === idIn(uri))
      .map(assetOf),
  );
  if (assets.length === 0 || !(selections || order)) return assets;

  const keys = Object.values(FileKey);
  const rows = assets.map((asset) =>
    keys.map((key) => Reflect.get(asset, memberFor(key)) as string | number),
  );
  // With their types, so that an argument in quotes equals a number.
  const columns = keys.map(
    (key, index) => `${key} ${typeof rows[0]?.[index] === 'number' ? 'INTEGER' : 'TEXT'}`,
  );
  const database = new (sqlite ??= loadSqlite(fs, HIDDEN_GLOBALS)).Database(':memory:');
  try {
    database.exec(`CREATE TABLE files (${columns.join()})`);
    for (const row of rows) database.run(`INSERT INTO files VALUES (${keys.map(() => '?').join()})`, row);
    return database
      .all(
        `SELECT rowid FROM files WHERE ${selections || 'TRUE'} ORDER BY ${order || 'rowid'}`,
        selectionArgs.map(String),
      )
      .flatMap(({ rowid }) => assets[Number(rowid) - 1] ?? []);
  } catch (error) {
    throw mediaError(
      401,
      `The selection or the order cannot be used (${messageOf(error)}). Write them in SQL, with the names in FileKey.`,
    );
  } finally {
    database.close();
  }
}
