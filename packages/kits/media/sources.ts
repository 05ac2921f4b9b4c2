// The ways in which an app names the media that a player is to read.
import { fstatSync } from 'node:fs';
import { isObject, messageOf } from '../../protocol/index.js';
import { descriptors, OpenFile, readablePathOf } from '../../runtime/index.js';
import type { MediaInfo } from '../media-formats/probe.js';
import { INVALID, LACKING, mediaError, numberIn, TOO_LARGE, UNKNOWN_FORMAT, UNREADABLE } from './errors.js';

const MAX_BYTES = 512 * 1024 * 1024;
const PIECE_BYTES = 1024 * 1024;
/** What a dataSrc's callback gives at the end of its data. */
const END_OF_DATA = -1;

export interface AVFileDescriptor {
  fd: number;
  offset?: number;
  length?: number;
}

export interface AVDataSrcDescriptor {
  /** -1 for a stream of unknown length. */
  fileSize: number;
  callback: (buffer: ArrayBuffer, length: number, pos?: number) => number;
}

export interface Source {
  /** Undefined for a stream. */
  size?: number;
  /** Gives the next bytes from a position, and none at the end. */
  read(position: number, length: number): Uint8Array;
  release(): void;
}

/** Takes over one hold on the file. */
function fileSource(file: OpenFile, offset = 0, length = -1): Source {
  const rest = Math.max(0, fstatSync(file.hostFd).size - offset);
  return {
    size: length > 0 ? Math.min(length, rest) : rest,
    read(position, count) {
      const piece = new Uint8Array(count);
      return piece.subarray(0, file.read(piece, offset + position));
    },
    release: () => file.release(),
  };
}

/** It holds the file, so the app may close its descriptor at once. */
export function descriptorSource(given: AVFileDescriptor): Source {
  const file = isObject(given) ? descriptors.findFile(given.fd) : undefined;
  if (!file)
    throw mediaError(
      INVALID,
      "A player's source names no open file. Give the fd of one from fs.open or getRawFd.",
    );
  const [offset, length] = [
    numberIn(given.offset ?? 0, 'offset', 0),
    numberIn(given.length ?? -1, 'length', -1),
  ];
  return fileSource(file.retain(), Math.floor(offset), Math.floor(length));
}

export function urlSource(url: unknown): Source {
  const text = typeof url === 'string' ? url : '';
  const [, fd, query] = /^fd:\/\/(\d+)(?:\?(.*))?$/.exec(text) ?? [];
  if (fd !== undefined) {
    const field = (name: string): number =>
      Number(new RegExp(`\\b${name}=(\\d+)`).exec(query ?? '')?.[1] ?? 0);
    return descriptorSource({ fd: Number(fd), offset: field('offset'), length: field('size') });
  }
  if (/^https?:\/\//i.test(text))
    throw mediaError(
      LACKING,
      'softbus plays nothing from the network. Download it to a file, and give that as fd://NUMBER.',
    );
  if (!/^(file:\/\/)?\//.test(text))
    throw mediaError(INVALID, `A player cannot use ${JSON.stringify(text)} as its URL. Give fd://NUMBER.`);
  try {
    return fileSource(new OpenFile(readablePathOf(text.replace(/^file:\/\//, '')), 0));
  } catch {
    throw mediaError(UNREADABLE, `A player cannot open ${text}. Name a file in the app's own folders.`);
  }
}

export function dataSource(given: AVDataSrcDescriptor): Source {
  if (!isObject(given) || typeof given.callback !== 'function')
    throw mediaError(INVALID, 'dataSrc takes { fileSize, callback }.');
  const size = numberIn(given.fileSize, 'fileSize', -1) < 0 ? undefined : given.fileSize;
  return {
    size,
    read(position, length) {
      const buffer = new ArrayBuffer(length);
      const count =
        size === undefined ? given.callback(buffer, length) : given.callback(buffer, length, position);
      if (!(count >= END_OF_DATA)) throw new Error(`the callback of its dataSrc gave ${count}`);
      return new Uint8Array(buffer).slice(0, Math.max(0, count));
    },
    release: () => undefined,
  };
}

/** Undefined if it is too large. */
export function readWhole(source: Source): Buffer | undefined {
  const { size = Infinity } = source;
  if ((source.size ?? 0) > MAX_BYTES) return undefined;
  const pieces: Uint8Array[] = [];
  for (let position = 0; position < size;) {
    const piece = source.read(position, Math.min(PIECE_BYTES, size - position));
    if (piece.length === 0) break;
    pieces.push(piece);
    position += piece.length;
    if (position > MAX_BYTES) return undefined;
  }
  return Buffer.concat(pieces);
}

export async function infoOf(source: Source): Promise<MediaInfo> {
  let bytes;
  try {
    bytes = readWhole(source);
  } catch (error) {
    throw mediaError(UNREADABLE, `A player cannot read its source: ${messageOf(error)}.`);
  }
  if (!bytes)
    throw mediaError(TOO_LARGE, `A player's source holds at most ${MAX_BYTES} bytes. Use a shorter file.`);
  const { probe } = await import('../media-formats/probe.js');
  return probe(bytes).catch((error: unknown) => {
    throw mediaError(
      UNKNOWN_FORMAT,
      `A player cannot use its source (${messageOf(error)}). Give it MP3, AAC, M4A, MP4, MKV, Ogg, FLAC or WAV.`,
    );
  });
}
