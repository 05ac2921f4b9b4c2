// Pixels as RGBA bytes, row by row, and what can be done to them. Each operation gives new ones.
import { isObject } from '../../protocol/index.js';
import { BAD_PARAMETER, imageError } from './errors.js';

export const MOST_PIXELS = 2 ** 26;

export interface Size {
  width: number;
  height: number;
}

export interface Region {
  size: Size;
  x: number;
  y: number;
}

export interface Raster extends Size {
  data: Uint8Array;
}

export function blank(size: Size | undefined): Raster {
  const [width, height] = [Math.floor(Number(size?.width)), Math.floor(Number(size?.height))];
  if (!(width > 0 && height > 0 && width * height <= MOST_PIXELS))
    throw imageError(
      BAD_PARAMETER,
      `An image of ${width} by ${height} cannot be made. Give it from 1 to ${MOST_PIXELS} pixels.`,
    );
  return { width, height, data: new Uint8Array(width * height * 4) };
}

export function checkRegion(region: Region | undefined, within: Size): Region {
  const { x = NaN, y = NaN, size } = isObject(region) ? region : ({} as Partial<Region>);
  const { width = NaN, height = NaN } = size ?? {};
  const isWhole = [x, y, width, height].every(Number.isFinite);
  if (
    !isWhole ||
    x < 0 ||
    y < 0 ||
    width < 1 ||
    height < 1 ||
    x + width > within.width ||
    y + height > within.height
  )
    throw imageError(
      BAD_PARAMETER,
      `The region must lie within the image, which is ${within.width} by ${within.height}.`,
    );
  return {
    x: Math.floor(x),
    y: Math.floor(y),
    size: { width: Math.floor(width), height: Math.floor(height) },
  };
}

const wordsOf = ({ data }: Raster): Uint32Array =>
  new Uint32Array(data.buffer, data.byteOffset, data.length / 4);

/** Each pixel is the nearest to where `origin` says that its middle comes from. */
function mapped(source: Raster, size: Size, origin: (x: number, y: number) => [number, number]): Raster {
  const result = blank(size);
  const [from, to] = [wordsOf(source), wordsOf(result)];
  for (let y = 0; y < result.height; y++)
    for (let x = 0; x < result.width; x++) {
      const [column, row] = origin(x + 0.5, y + 0.5);
      if (column >= 0 && column < source.width && row >= 0 && row < source.height)
        to[y * result.width + x] = from[Math.floor(row) * source.width + Math.floor(column)] ?? 0;
    }
  return result;
}

export function cropped(source: Raster, region: Region): Raster {
  const { x: left, y: top, size } = checkRegion(region, source);
  return mapped(source, size, (x, y) => [left + x, top + y]);
}

export function resized(source: Raster, size: Size): Raster {
  const [across, down] = [source.width / Math.floor(size.width), source.height / Math.floor(size.height)];
  return mapped(source, size, (x, y) => [x * across, y * down]);
}

export const flipped = (source: Raster, across: boolean, down: boolean): Raster =>
  mapped(source, source, (x, y) => [across ? source.width - x : x, down ? source.height - y : y]);

export const scaled = (source: Raster, x: number, y: number): Raster =>
  resized(x < 0 || y < 0 ? flipped(source, x < 0, y < 0) : source, {
    width: Math.max(1, Math.round(source.width * Math.abs(x))),
    height: Math.max(1, Math.round(source.height * Math.abs(y))),
  });

/** The image grows by as much as it moves. */
export const shifted = (source: Raster, right: number, down: number): Raster =>
  mapped(source, { width: source.width + right, height: source.height + down }, (x, y) => [
    x - right,
    y - down,
  ]);

/** Clockwise. The image grows to hold its corners. */
export function rotated(source: Raster, degrees: number): Raster {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const width = Math.round(Math.abs(source.width * cos) + Math.abs(source.height * sin));
  const height = Math.round(Math.abs(source.width * sin) + Math.abs(source.height * cos));
  return mapped(source, { width, height }, (x, y) => [
    (x - width / 2) * cos + (y - height / 2) * sin + source.width / 2,
    (y - height / 2) * cos - (x - width / 2) * sin + source.height / 2,
  ]);
}

export const isOpaque = ({ data }: Raster): boolean => data.every((byte, at) => at % 4 < 3 || byte === 255);
