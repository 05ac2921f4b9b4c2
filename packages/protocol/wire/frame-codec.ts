// A frame is little-endian 32-bit words (its length, its kind, then the kind's fields) and a body.
// docs/internals/protocol.md has the layout.
import { ProtocolError } from '../errors.js';
import {
  EMPTY_PAYLOAD,
  NO_BYTES,
  type Frame,
  type Payload,
  type PlacedFile,
  type PlacedObject,
} from './frames.js';
import { pack, unpack } from './packing.js';
import type { RouteSignal } from './route-signals.js';

const KIND = { control: 1, call: 2, reply: 3, release: 4, death: 5, chunk: 6, signal: 7, detour: 8 } as const;
export const PREFIX_BYTES = 8;
const CALL_HEADER_BYTES = 52;
const REPLY_HEADER_BYTES = 24;
const DETOUR_HEADER_BYTES = 28;

/** A frame ready to be copied to the wire: the words after its length, then its body in pieces. */
export interface EncodedFrame {
  length: number;
  words: number[];
  body: Buffer[];
}

function encoded(words: number[], body: Buffer[]): EncodedFrame {
  let length = 4 + words.length * 4;
  for (const piece of body) length += piece.length;
  return { length, words, body };
}

function withPayload(words: number[], { data, objects, files, raw }: Payload): EncodedFrame {
  const attachments = objects.length + files.length === 0 ? NO_BYTES : pack({ objects, files });
  words.push(data.length, attachments.length);
  return encoded(words, [data, attachments, raw]);
}

export function encodeFrame(frame: Frame): EncodedFrame {
  switch (frame.kind) {
    case 'call': {
      const { callId, target, code, flags, waitSeconds, caller } = frame;
      const { pid, uid, tokenId, deviceSlot } = caller;
      const words = [KIND.call, callId, target, code, flags, waitSeconds, pid, uid, tokenId, deviceSlot];
      return withPayload(words, frame.payload);
    }
    case 'reply':
      return withPayload([KIND.reply, frame.callId, frame.status], frame.payload);
    case 'release':
      return encoded([KIND.release, frame.id, frame.count], []);
    case 'death':
      return encoded([KIND.death, frame.id], []);
    case 'signal':
      return encoded([KIND.signal, frame.route], [pack(frame.signal)]);
    case 'detour':
      return withPayload([KIND.detour, frame.route, frame.callId, frame.status], frame.payload);
    case 'control':
      return encoded([KIND.control], [pack(frame.message)]);
  }
}

/** Wraps a slice of the second stream of frames, in which large frames travel. */
export const encodeChunk = (slice: Buffer): EncodedFrame => encoded([KIND.chunk], [slice]);

export const chunkIn = (bytes: Buffer): Buffer | undefined =>
  bytes.readUInt32LE(4) === KIND.chunk ? bytes.subarray(PREFIX_BYTES) : undefined;

/** Writes the length and the header words, and returns the offset after them. */
export function writeHeader({ length, words }: EncodedFrame, target: DataView, start: number): number {
  target.setUint32(start, length, true);
  let offset = start + 4;
  for (const word of words) {
    target.setInt32(offset, word, true);
    offset += 4;
  }
  return offset;
}

/** Decodes one whole frame. Payloads are views of `bytes`, not copies. */
export function decodeFrame(bytes: Buffer): Frame {
  const kind = bytes.readUInt32LE(4);
  switch (kind) {
    case KIND.call: {
      const payload = readPayload(bytes, CALL_HEADER_BYTES);
      return {
        kind: 'call',
        callId: bytes.readUInt32LE(8),
        target: bytes.readUInt32LE(12),
        code: bytes.readInt32LE(16),
        flags: bytes.readInt32LE(20),
        waitSeconds: bytes.readInt32LE(24),
        caller: {
          pid: bytes.readUInt32LE(28),
          uid: bytes.readUInt32LE(32),
          tokenId: bytes.readUInt32LE(36),
          deviceSlot: bytes.readUInt32LE(40),
        },
        payload,
      };
    }
    case KIND.reply: {
      const payload = readPayload(bytes, REPLY_HEADER_BYTES);
      return { kind: 'reply', callId: bytes.readUInt32LE(8), status: bytes.readInt32LE(12), payload };
    }
    case KIND.release:
      requireBytes(bytes, 16);
      return { kind: 'release', id: bytes.readUInt32LE(8), count: bytes.readUInt32LE(12) };
    case KIND.death:
      requireBytes(bytes, 12);
      return { kind: 'death', id: bytes.readUInt32LE(8) };
    case KIND.signal: {
      requireBytes(bytes, 12);
      // A device checks the rest, as it does a control message.
      const signal = { ...(unpack(bytes.subarray(12)) as RouteSignal) };
      if (typeof signal.type !== 'string') throw new ProtocolError('a signal of no type');
      return { kind: 'signal', route: bytes.readUInt32LE(8), signal };
    }
    case KIND.detour: {
      const payload = readPayload(bytes, DETOUR_HEADER_BYTES);
      const [route, callId] = [bytes.readUInt32LE(8), bytes.readUInt32LE(12)];
      return { kind: 'detour', route, callId, status: bytes.readInt32LE(16), payload };
    }
    case KIND.control:
      return { kind: 'control', message: unpack(bytes.subarray(PREFIX_BYTES)) };
    default:
      throw new ProtocolError(`a frame of unknown kind ${kind}`);
  }
}

function requireBytes(bytes: Buffer, count: number): void {
  if (bytes.length < count) throw new ProtocolError('a frame that is shorter than its header says');
}

function readPayload(bytes: Buffer, start: number): Payload {
  requireBytes(bytes, start);
  const dataEnd = start + bytes.readUInt32LE(start - 8);
  const attachmentsEnd = dataEnd + bytes.readUInt32LE(start - 4);
  requireBytes(bytes, attachmentsEnd);
  const { objects, files } =
    attachmentsEnd === dataEnd ? EMPTY_PAYLOAD : readAttachments(bytes.subarray(dataEnd, attachmentsEnd));
  const raw = attachmentsEnd === bytes.length ? NO_BYTES : bytes.subarray(attachmentsEnd);
  return { data: bytes.subarray(start, dataEnd), objects, files, raw };
}

function readAttachments(bytes: Buffer): Pick<Payload, 'objects' | 'files'> {
  const { objects, files } = (unpack(bytes) ?? {}) as Record<string, unknown>;
  if (
    Array.isArray(objects) &&
    objects.every(isPlacedObject) &&
    Array.isArray(files) &&
    files.every(isPlacedFile)
  ) {
    return { objects, files };
  }
  throw new ProtocolError('a malformed object or file reference');
}

const isUint32 = (value: unknown): boolean => typeof value === 'number' && value >>> 0 === value;

function isPlacedObject(value: unknown): value is PlacedObject {
  const { host, id, descriptor, offset } = (value ?? {}) as Record<string, unknown>;
  return (
    (host === 'sender' || host === 'receiver' || host === 'nobody') &&
    isUint32(id) &&
    isUint32(offset) &&
    typeof descriptor === 'string'
  );
}

function isPlacedFile(value: unknown): value is PlacedFile {
  const { offset, ticket, flags, isAshmem } = (value ?? {}) as Record<string, unknown>;
  // A ticket names a file, so it can hold nothing that leads out of a folder.
  const isTicket = typeof ticket === 'string' && /^[0-9a-f]{24}$/.test(ticket);
  return isTicket && isUint32(offset) && isUint32(flags) && typeof isAshmem === 'boolean';
}
