import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { imageOf } from '../../arkui/index.js';
import { MessageSequence } from '../../rpc/index.js';
import * as image from './ohos.multimedia.image.js';

const [RED, BLUE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
];

/** Red beside blue. The platform takes colours as BGRA. */
const pair = (editable = true): image.PixelMap =>
  image.createPixelMapSync(new Uint8Array([...BLUE, ...RED]).buffer, {
    size: { width: 2, height: 1 },
    editable,
  });

function pixelsOf(map: image.PixelMap | undefined): number[] {
  const buffer = new ArrayBuffer(map?.getPixelBytesNumber() ?? 0);
  map?.readPixelsToBufferSync(buffer);
  return [...new Uint8Array(buffer)];
}

const decoded = (source: unknown): image.PixelMap | undefined =>
  image.createImageSource(source)?.createPixelMapSync();

test('a map is turned, flipped, scaled and cropped', async () => {
  const map = pair();
  await map.rotate(90);
  expect([map.getImageInfoSync().size, pixelsOf(map)]).toEqual([{ width: 1, height: 2 }, [...RED, ...BLUE]]);
  await map.flip(false, true);
  await map.scale(2, 1);
  await map.crop({ x: 0, y: 0, size: { width: 2, height: 1 } });
  expect(pixelsOf(map)).toEqual([...BLUE, ...BLUE]);
});

test('a map comes back from a PNG, a parcel and the URL that draws it, and nearly from a JPEG', async () => {
  const [packer, sequence] = [image.createImagePacker(), MessageSequence.create()];
  pair().marshalling(sequence);
  const png = await packer.packing(pair(), { format: 'image/png', quality: 100 });
  for (const map of [decoded(png), decoded(imageOf(pair())), image.createPixelMapFromParcel(sequence)])
    expect(pixelsOf(map)).toEqual([...RED, ...BLUE]);
  const red = pair();
  red.cropSync({ x: 0, y: 0, size: { width: 1, height: 1 } });
  const jpeg = await packer.packing(red, { format: 'image/jpeg', quality: 95 });
  expect(pixelsOf(decoded(jpeg))).toEqual(RED.map((byte): unknown => expect.closeTo(byte, -1)));
});

test('a PNG of greys or of a palette is decoded', () => {
  const size = { width: 2, height: 1, channels: 1 };
  expect(pixelsOf(decoded(encode({ ...size, data: new Uint8Array([7, 9]) })))).toEqual([
    7, 7, 7, 255, 9, 9, 9, 255,
  ]);
  const palette = [RED, BLUE].map((color) => color.slice(0, 3));
  expect(pixelsOf(decoded(encode({ ...size, data: new Uint8Array([1, 0]), palette })))).toEqual([
    ...BLUE,
    ...RED,
  ]);
});

test('bad input is refused, and the pixels stay', async () => {
  const map = pair(false);
  await expect(map.crop({ x: 1, y: 0, size: { width: 2, height: 1 } })).rejects.toMatchObject({
    code: 62980115,
  });
  await expect(map.writeBufferToPixels(new ArrayBuffer(8))).rejects.toMatchObject({ code: 62980248 });
  await expect(map.readPixelsToBuffer(new ArrayBuffer(7))).rejects.toMatchObject({ code: 401 });
  expect(() => decoded(new ArrayBuffer(20))).toThrow('Failed to decode the image.');
  expect(pixelsOf(map)).toEqual([...RED, ...BLUE]);
});
