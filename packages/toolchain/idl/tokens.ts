import { failure, type SoftbusError } from '../../protocol/index.js';

export interface Token {
  /** Empty at the end of the file. */
  text: string;
  offset: number;
}

const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const TOKEN = /[A-Za-z_][\w.]*|\/\*|[^]?/uy;

/** Reads an IDL file a token at a time, and says where a mistake is. */
export class Tokens {
  next: Token;
  readonly #file: string;
  readonly #source: string;

  constructor(file: string, source: string) {
    this.#file = file;
    this.#source = source;
    this.next = this.#tokenFrom(0);
  }

  take(): Token {
    const token = this.next;
    this.next = this.#tokenFrom(token.offset + token.text.length);
    return token;
  }

  /** Takes the next token if it is this one. */
  accept(text: string): boolean {
    return this.next.text === text && Boolean(this.take());
  }

  expect(text: string, expected = `"${text}"`): void {
    if (!this.accept(text)) throw this.unexpected(expected);
  }

  /** The text of the result is the last part of a dotted name. */
  name(what: string, mayBeDotted = false): Token {
    const last = (mayBeDotted ? /^(?:[A-Za-z_]\w*\.\.?)*([A-Za-z_]\w*)$/ : /^([A-Za-z_]\w*)$/).exec(
      this.next.text,
    )?.[1];
    if (last === undefined) throw this.unexpected(what);
    return { ...this.take(), text: last };
  }

  unexpected(expected: string): SoftbusError {
    const { text } = this.next;
    return this.mistake(
      this.next,
      `expected ${expected}, found ${text === '' ? 'the end of the file' : `"${text}"`}`,
    );
  }

  mistake({ offset }: Token, problem: string): SoftbusError {
    const lines = this.#source.slice(0, offset).split('\n');
    return failure(
      'bad-file',
      `${this.#file}:${lines.length}:${Array.from(lines.at(-1) ?? '').length + 1}`,
      problem,
    );
  }

  #tokenFrom(start: number): Token {
    SPACE_AND_COMMENTS.lastIndex = start;
    SPACE_AND_COMMENTS.test(this.#source);
    const offset = (TOKEN.lastIndex = SPACE_AND_COMMENTS.lastIndex);
    const token = { text: TOKEN.exec(this.#source)?.[0] ?? '', offset };
    if (token.text === '/*') throw this.mistake(token, 'expected "*/" to end this comment');
    return token;
  }
}
