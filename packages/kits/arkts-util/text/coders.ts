// TextEncoder, TextDecoder and StringDecoder.
import { appFollows, warn } from '../../../runtime/index.js';
import { isAbsent, mustBe, nativeError, parameterError, utilityError } from '../../arkts-base/errors.js';
import { decoderFor, encode, encodeInto, encodingNamed, type Decoder } from '../../arkts-base/encodings.js';

export interface TextDecoderOptions {
  fatal?: boolean;
  ignoreBOM?: boolean;
}
export interface DecodeToStringOptions {
  stream?: boolean;
}
export type DecodeWithStreamOptions = DecodeToStringOptions;
export interface EncodeIntoUint8ArrayInfo {
  read: number;
  written: number;
}

const UNSUPPORTED = 'Wrong encoding format, the current encoding format is not support';
const unknown = (label: string): string =>
  `"${label}" is no known encoding. docs/reference/system/utilities.md lists them.`;
const wrongType = (kind: string): Error => parameterError(`The type of Parameter must be ${kind}.`);

export class TextEncoder {
  readonly #label: string;
  readonly #encoding: string;

  constructor(encoding?: string) {
    this.#label = encoding ?? 'utf-8';
    if (typeof this.#label !== 'string') throw wrongType('string');
    const known = encodingNamed(this.#label);
    if (!known) throw nativeError(UNSUPPORTED, undefined, unknown(this.#label));
    this.#encoding = known;
  }

  static create(encoding?: string): TextEncoder {
    return new TextEncoder(encoding);
  }

  get encoding(): string {
    return this.#label;
  }

  /** As on a device, and against the declared type, no text gives undefined. */
  encode(input?: string): Uint8Array {
    if (isAbsent(input)) return undefined as never;
    if (typeof input !== 'string') throw wrongType('string');
    if (input === '' && this.#encoding === 'utf-8' && appFollows('emptyTextIsNotEncoded'))
      return undefined as never;
    return encode(input, this.#encoding);
  }

  encodeInto(input?: string): Uint8Array;
  encodeInto(input: string, dest: Uint8Array): EncodeIntoUint8ArrayInfo;
  encodeInto(input?: string, dest?: Uint8Array): Uint8Array | EncodeIntoUint8ArrayInfo {
    return dest === undefined ? this.encode(input) : this.encodeIntoUint8Array(input as string, dest);
  }

  encodeIntoUint8Array(input: string, dest: Uint8Array): EncodeIntoUint8ArrayInfo {
    if (typeof input !== 'string') throw wrongType('string');
    if (!(dest instanceof Uint8Array)) throw wrongType('Uint8Array');
    return encodeInto(input, this.#encoding, dest);
  }
}

export class TextDecoder {
  readonly encoding: string;
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  readonly #decode: Decoder | undefined;
  #hasBegun = false;

  constructor(encoding?: string, options?: TextDecoderOptions) {
    this.encoding = encoding || 'utf-8';
    this.fatal = Boolean(options?.fatal);
    this.ignoreBOM = Boolean(options?.ignoreBOM);
    const known = encodingNamed(this.encoding);
    if (!known) warn(`${unknown(this.encoding)} This TextDecoder will give undefined, as on a device.`);
    this.#decode = known === undefined ? undefined : decoderFor(known, this.fatal);
  }

  static create(encoding?: string, options?: TextDecoderOptions): TextDecoder {
    if (typeof (encoding ?? '') !== 'string') throw mustBe(encoding, 'string');
    if (typeof (options ?? {}) !== 'object') throw mustBe(options, 'object');
    return new TextDecoder(encoding, options);
  }

  /** Unlike the web's, it drops a byte order mark only with `ignoreBOM`. */
  decodeToString(input?: Uint8Array, options?: DecodeToStringOptions): string {
    if (input === undefined || (input instanceof Uint8Array && input.length === 0)) return '';
    const isStart = !this.#hasBegun;
    const text = this.#text(input, options, (reason) =>
      nativeError(
        'Parameter error. Please check if the decode data matches the encoding format.',
        '401',
        reason,
      ),
    );
    return isStart && this.ignoreBOM && text?.startsWith('\ufeff') ? text.slice(1) : (text as string);
  }

  decodeWithStream(input: Uint8Array, options?: DecodeWithStreamOptions): string {
    return this.decode(input instanceof Uint8Array ? input : new Uint8Array(input), options);
  }

  /** On a device the text passes through a C string, which a zero would end. */
  decode(input: Uint8Array, options?: DecodeToStringOptions): string {
    const text = this.#text(input, options, (reason) =>
      utilityError(10200019, 'TextDecoder decoding error.', reason),
    );
    if (text === undefined || input.length === 0) return undefined as never;
    if (this.encoding === 'utf-8' && appFollows('decodedZerosAreSpaces')) return text.replaceAll('\0', ' ');
    return text.split('\0', 1)[0] ?? '';
  }

  #text(
    input: Uint8Array,
    options: DecodeToStringOptions | undefined,
    refusal: (reason: string) => Error,
  ): string | undefined {
    if (!(input instanceof Uint8Array)) throw wrongType('Uint8Array');
    if (typeof (options ?? {}) !== 'object') throw wrongType('object');
    try {
      const text = this.#decode?.(input, !options?.stream);
      this.#hasBegun = Boolean(options?.stream) && (this.#hasBegun || text !== '');
      return text;
    } catch {
      throw refusal(
        `The bytes are not ${this.encoding}. A TextDecoder that is not fatal would replace them.`,
      );
    }
  }
}

export class StringDecoder {
  readonly #decode: Decoder;

  constructor(encoding?: string) {
    if (typeof (encoding ?? '') !== 'string') throw wrongType('string');
    const known = encodingNamed(encoding ?? 'utf-8');
    if (!known) throw nativeError(`Parameter error. ${UNSUPPORTED}.`, '401', unknown(encoding ?? ''));
    this.#decode = decoderFor(known);
  }

  write(chunk: string | Uint8Array): string {
    return this.#text(chunk, false);
  }

  end(chunk?: string | Uint8Array): string {
    return this.#text(chunk ?? new Uint8Array(), true);
  }

  #text(chunk: string | Uint8Array, isLast: boolean): string {
    if (typeof chunk === 'string') return chunk;
    if (ArrayBuffer.isView(chunk)) return this.#decode(chunk, isLast);
    throw nativeError('Parameter error. The type of Parameter must be Uint8Array or string.', '401');
  }
}
