import { existsSync, mkdirSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { beforeEach, expect, test, vi } from 'vitest';
import { pictureInFile } from '../../../packages/kits/ark-ui/own-pictures.js';
import * as media from '../../../packages/kits/media-library/ohos.multimedia.mediaLibrary.js';
import { descriptors, host } from '../../../packages/runtime/index.js';
import { hostInThisThread, placeData } from '../../support/in-thread.js';
import { wav } from '../../support/media-files.js';
import { scratchFolder } from '../../support/projects.js';

const [READ, WRITE] = ['ohos.permission.READ_MEDIA', 'ohos.permission.WRITE_MEDIA'];
const { IMAGE, AUDIO, VIDEO } = media.MediaType;
const picture = encode({ width: 3, height: 2, data: new Uint8Array(24) });
const library = media.getMediaLibrary();
hostInThisThread({ bundleName: 'org.test.gallery', permissions: [READ, WRITE] });
const hold = (...permissions) => (host().view = { tokens: [{ tokenId: 7, permissions, states: [] }] });
const namesIn = async (result) => (await (await result).getAllObject()).map((asset) => asset.displayName);

let folder;
beforeEach(() => {
  folder = scratchFolder();
  placeData(scratchFolder());
  Object.assign(host().launch, { mediaFolder: folder, device: { name: 'phone' } }).app.tokenId = 7;
  hold(READ, WRITE);
  mkdirSync(join(folder, 'Pictures/trip'), { recursive: true });
  mkdirSync(join(folder, 'Audios'));
  writeFileSync(join(folder, 'Pictures/trip/b.png'), picture);
  writeFileSync(join(folder, 'Pictures/a.png'), picture);
  writeFileSync(join(folder, 'Audios/song.wav'), wav(2000));
});

test('the files that a user put there are selected, ordered, measured and drawn', async () => {
  const ofType = (type) => ({
    selections: 'media_type=?',
    selectionArgs: [`${type}`],
    order: 'display_name DESC',
  });
  expect(await namesIn(library.getFileAssets(ofType(IMAGE)))).toEqual(['b.png', 'a.png']);
  const song = await (await library.getFileAssets(ofType(AUDIO))).getFirstObject();
  expect(song).toMatchObject({ title: 'song', duration: 2000, relativePath: 'Audios/' });
  const [trip] = await library.getAlbums(ofType(IMAGE));
  expect(trip).toMatchObject({ albumName: 'trip', count: 1 });
  const asset = await (await trip.getFileAssets()).getLastObject();
  expect(asset).toMatchObject({ width: 3, height: 2, mimeType: 'image/png' });
  expect((await (await asset.getThumbnail({ width: 6, height: 4 })).getImageInfo()).size).toEqual({
    width: 6,
    height: 4,
  });
  expect(pictureInFile(asset.uri)).toBe(`data:image/png;base64,${Buffer.from(picture).toString('base64')}`);
});

test('an app creates, writes, renames and deletes a file, and hears of each', async () => {
  const changed = vi.fn();
  library.on('imageChange', changed);
  const asset = await library.createAsset(
    IMAGE,
    'New.png',
    await library.getPublicDirectory(media.DirectoryType.DIR_CAMERA),
  );
  const fd = await asset.open('Rw');
  writeSync(descriptors.fileOf(fd).hostFd, picture);
  await asset.close(fd);
  asset.title = 'Kept';
  await asset.commitModify();
  const byUri = () => library.getFileAssets({ selections: '', selectionArgs: [], uri: asset.uri });
  expect(await (await byUri()).getFirstObject()).toMatchObject({ displayName: 'Kept.png', width: 3 });
  await library.deleteAsset(asset.uri);
  expect((await byUri()).getCount()).toBe(0);
  expect(changed).toHaveBeenCalledTimes(4);
  library.off('imageChange');
});

test('a rename never replaces what the disk has under that name', async () => {
  mkdirSync(join(folder, 'Pictures/taken.png'));
  const asset = await library.createAsset(IMAGE, 'mine.png', 'Pictures/');
  asset.title = 'taken';
  await expect(asset.commitModify()).rejects.toMatchObject({ code: 13900015 });
});

test.each([
  ['song.flac', AUDIO],
  ['film.MKV', VIDEO],
])('%s is of its type', async (name, mediaType) => {
  expect(await library.createAsset(mediaType, name, 'Download/')).toMatchObject({ mediaType });
});

test('bad places, names that are taken, bad SQL and missing permissions are refused', async () => {
  for (const [name, place, code] of [
    ['x.png', 'Pictures/../../', 401],
    ['../x.png', 'Pictures/', 401],
    ['x.txt', 'Pictures/', 401],
    ['a.png', 'Pictures', 13900015],
  ])
    await expect(library.createAsset(IMAGE, name, place)).rejects.toMatchObject({ code });
  expect(existsSync(join(folder, 'x.png'))).toBe(false);
  await expect(library.getFileAssets({ selections: 'colour=1' })).rejects.toMatchObject({ code: 401 });
  hold(READ);
  await expect(library.createAsset(IMAGE, 'x.png', 'Pictures/')).rejects.toMatchObject({ code: 201 });
  hold();
  await expect(library.getFileAssets({ selections: '' })).rejects.toMatchObject({ code: 201 });
});
