// @module @ohos.multimedia.mediaLibrary
// @syscap Multimedia.MediaLibrary.Core
// @works The files and albums in [a device's media folder](system/media.md#the-media-library). No favourites, trash,
// pickers or other devices' files.

import { rmSync, writeFileSync } from 'node:fs';
import { asyncMethod, withLackingMembers, type AsyncMethod } from '../../runtime/index.js';
import { announce, assetOf, changes, folderOf, makeRoomAt, type FileAsset } from './asset.js';
import { select, type MediaFetchOptions } from './selection.js';
import { entryAt, entryOf, mediaError, MediaType, PUBLIC_FOLDERS, requireAccess } from './shelf.js';

export type { FileAsset } from './asset.js';
export { FileKey, type MediaFetchOptions } from './selection.js';
export { MediaType } from './shelf.js';

export enum DirectoryType {
  DIR_CAMERA = 0,
  DIR_VIDEO = 1,
  DIR_IMAGE = 2,
  DIR_AUDIO = 3,
  DIR_DOCUMENTS = 4,
  DIR_DOWNLOAD = 5,
}

class FetchFileResult {
  readonly #assets: FileAsset[];
  #position = -1;

  constructor(assets: FileAsset[]) {
    this.#assets = assets;
  }

  getCount = (): number => this.#assets.length;
  isAfterLast = (): boolean => this.#position >= this.#assets.length - 1;
  close = (): void => void this.#assets.splice(0);
  getFirstObject = asyncMethod(() => this.#at(0));
  getNextObject = asyncMethod(() => this.#at(this.#position + 1));
  getLastObject = asyncMethod(() => this.#at(this.#assets.length - 1));
  getPositionObject = asyncMethod((index: number) => this.#at(index));
  getAllObject = asyncMethod(() => [...this.#assets]);

  #at(index: number): FileAsset {
    const asset = this.#assets[index];
    if (!asset)
      throw mediaError(
        401,
        `The result has ${this.getCount()} files, and none at ${index}. Ask getCount first.`,
      );
    this.#position = index;
    return asset;
  }
}

/** A folder that has files. */
export interface Album extends Pick<
  FileAsset,
  'albumId' | 'albumName' | 'albumUri' | 'relativePath' | 'dateModified'
> {
  coverUri: string;
  count: number;
  getFileAssets: AsyncMethod<[options?: MediaFetchOptions], FetchFileResult>;
}

function albumsOf(assets: FileAsset[]): Album[] {
  const covers = assets.filter((asset) => asset === assets.find(({ albumId }) => albumId === asset.albumId));
  return covers.map(({ albumId, albumName, albumUri, relativePath, uri }) => {
    const isOwn = (asset: FileAsset): boolean => asset.albumId === albumId;
    const own = assets.filter(isOwn);
    const album = {
      ...{ albumId, albumName, albumUri, relativePath },
      coverUri: uri,
      count: own.length,
      dateModified: Math.max(...own.map(({ dateModified }) => dateModified)),
      getFileAssets: asyncMethod(
        async (options?: MediaFetchOptions) => new FetchFileResult((await select(options)).filter(isOwn)),
      ),
    };
    return withLackingMembers('Album', album, new Set(['commitModify']));
  });
}

const library = {
  getPublicDirectory: asyncMethod((type: DirectoryType): string => {
    const folder = PUBLIC_FOLDERS[type];
    if (folder === undefined) throw mediaError(401, 'getPublicDirectory takes a DirectoryType.');
    return folder;
  }),
  getFileAssets: asyncMethod(
    async (options: MediaFetchOptions) => new FetchFileResult(await select(options)),
  ),
  getAlbums: asyncMethod(async (options: MediaFetchOptions) => albumsOf(await select(options))),
  createAsset: asyncMethod((mediaType: MediaType, displayName: string, relativePath: string) => {
    const place = { relativePath: folderOf(relativePath), displayName };
    const entry = entryAt(place, makeRoomAt(place));
    if (mediaType !== entry.mediaType && mediaType !== MediaType.FILE)
      throw mediaError(
        401,
        `"${displayName}" is not of MediaType ${mediaType}. Give it an ending of that type.`,
      );
    writeFileSync(entry.path, '', { flag: 'wx', mode: 0o600 });
    announce(entry);
    return assetOf(entry);
  }),
  deleteAsset: asyncMethod((uri: string): void => {
    requireAccess('WRITE');
    const entry = entryOf(uri);
    rmSync(entry.path);
    announce(entry);
  }),
  on: (type: string, callback: () => void): void => changes.on(type, callback),
  off: (type: string, callback?: () => void): void => changes.off(type, callback),
  /** It holds nothing. */
  release: asyncMethod((): void => undefined),
};

withLackingMembers(
  'MediaLibrary',
  library,
  new Set(['storeMediaAsset', 'startImagePreview', 'startMediaSelect', 'getActivePeers', 'getAllPeers']),
);

export const getMediaLibrary = (_context?: unknown): typeof library => library;
