import { basename, extname } from 'node:path';
import {
  commandOf,
  methodNameOf,
  SCALARS,
  type IdlInterface,
  type IdlType,
  type Method,
  type Parameter,
} from './model.js';
import { Tokens, type Token } from './tokens.js';

const MAX_TYPE_DEPTH = 16;

/** A stub is a RemoteObject, and a proxy has a field of this name. */
const TAKEN_METHOD_NAMES =
  /^(constructor|proxy|then|send(Message)?Request|onRemote(Message)?Request|get(Interface)?Descriptor|getCalling[PU]id|\w+(LocalInterface|DeathRecipient)|isObjectDead)$/;

const UNSUPPORTED = new Map([
  ['char', 'byte or String'],
  ['List', 'an array, T[]'],
]);

export function parseIdl(file: string, text: string): IdlInterface {
  const source = text.replace(/\r\n?/g, '\n');
  const licence = /^\s*(\/\*[^]*?\*\/)/.exec(source)?.[1] ?? '';
  return { ...new Parser(new Tokens(file, source)).file(basename(file, extname(file))), licence };
}

class Parser {
  readonly #tokens: Tokens;
  readonly #declared = new Map<string, IdlType>([['IRemoteObject', { kind: 'remoteObject' }]]);

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  file(fileName: string): Omit<IdlInterface, 'licence'> {
    const tokens = this.#tokens;
    for (;;) {
      if (tokens.accept('package')) {
        tokens.name('the name of a package', true);
      } else if (tokens.accept('sequenceable')) {
        this.#declare('sequenceable');
      } else {
        const hasAttributes = tokens.next.text === '[';
        const isOneWay = this.#attributes(['oneway', 'callback']).includes('oneway');
        tokens.expect('interface', hasAttributes ? '"interface"' : '"interface" or "sequenceable"');
        const name = this.#declare('interface');
        if (hasAttributes || tokens.next.text !== ';') return this.#definition(name, fileName, isOneWay);
      }
      tokens.expect(';');
    }
  }

  #declare(kind: 'sequenceable' | 'interface'): Token {
    const token = this.#tokens.name(`the name of ${kind === 'interface' ? 'an' : 'a'} ${kind}`, true);
    if (token.text !== 'IRemoteObject') this.#declared.set(token.text, { kind, name: token.text });
    return token;
  }

  #definition(name: Token, fileName: string, isOneWay: boolean): Omit<IdlInterface, 'licence'> {
    const tokens = this.#tokens;
    tokens.expect('{');
    if (name.text !== fileName)
      throw tokens.mistake(
        name,
        `expected the interface to be named like its file, ${fileName}, found ${name.text}`,
      );
    const methods: Method[] = [];
    while (!tokens.accept('}')) methods.push(this.#method(isOneWay, methods));
    tokens.accept(';');
    tokens.expect('', 'the end of the file, which holds one interface');
    return { name: name.text, methods };
  }

  #attributes(known: string[]): string[] {
    const tokens = this.#tokens;
    if (!tokens.accept('[')) return [];
    const given: string[] = [];
    do {
      if (!known.includes(tokens.next.text))
        throw tokens.unexpected(known.map((each) => `"${each}"`).join(' or '));
      given.push(tokens.take().text);
    } while (tokens.accept(','));
    tokens.expect(']', '"," or "]"');
    return given;
  }

  #method(isAllOneWay: boolean, earlier: Method[]): Method {
    const tokens = this.#tokens;
    const isOneWay = this.#attributes(['oneway']).length > 0 || isAllOneWay;
    if (isOneWay && tokens.next.text !== 'void')
      throw tokens.unexpected('"void", as a oneway method has no result');
    const result = tokens.accept('void') ? undefined : this.#type('a method or "}"');
    const name = tokens.name('the name of a method');
    if (TAKEN_METHOD_NAMES.test(methodNameOf(name.text)))
      throw tokens.mistake(
        name,
        `expected another name than ${name.text}, which a proxy or stub has already`,
      );
    const isSame = (other: Method): boolean =>
      commandOf(other.name) === commandOf(name.text) || methodNameOf(other.name) === methodNameOf(name.text);
    if (earlier.some(isSame))
      throw tokens.mistake(name, `expected a name of its own, found ${name.text} again`);

    const parameters: Parameter[] = [];
    tokens.expect('(');
    if (!tokens.accept(')')) {
      do parameters.push(this.#parameter(isOneWay, parameters));
      while (tokens.accept(','));
      tokens.expect(')', '"," or ")"');
    }
    tokens.expect(';');
    return { name: name.text, isOneWay, result, parameters };
  }

  #parameter(isOneWay: boolean, earlier: Parameter[]): Parameter {
    const tokens = this.#tokens;
    const start = tokens.next;
    if (start.text !== '[') throw tokens.unexpected('a direction: [in], [out] or [inout]');
    const directions = this.#attributes(['in', 'out', 'inout']);
    const [isIn, isOut] = [
      directions.some((each) => each !== 'out'),
      directions.some((each) => each !== 'in'),
    ];
    if (isOneWay && isOut) throw tokens.mistake(start, 'expected [in], as a oneway method has no reply');
    const type = this.#type('a type');
    const name = tokens.name('the name of a parameter');
    if (earlier.some((other) => other.name === name.text))
      throw tokens.mistake(name, `expected a name of its own, found ${name.text} again`);
    return { name: name.text, type, isIn, isOut };
  }

  #type(expected: string, depth = 0): IdlType {
    const tokens = this.#tokens;
    let type = this.#plainType(expected, depth);
    for (let level = depth; tokens.accept('['); type = { kind: 'array', item: type }) {
      if (++level > MAX_TYPE_DEPTH) throw tokens.unexpected('a type that nests less deeply');
      tokens.expect(']');
    }
    return type;
  }

  #plainType(expected: string, depth: number): IdlType {
    const tokens = this.#tokens;
    if (depth > MAX_TYPE_DEPTH) throw tokens.unexpected('a type that nests less deeply');
    if (tokens.accept('Map')) {
      tokens.expect('<');
      const key = this.#type('a type', depth + 1);
      tokens.expect(',');
      const value = this.#type('a type', depth + 1);
      tokens.expect('>');
      return { kind: 'map', key, value };
    }
    const token = tokens.name(expected, true);
    const scalar = SCALARS.find((each) => each === token.text);
    const type = scalar ? ({ kind: 'scalar', name: scalar } as const) : this.#declared.get(token.text);
    if (type) return type;
    const instead = UNSUPPORTED.get(token.text);
    throw tokens.mistake(
      token,
      instead
        ? `expected ${instead}, found ${token.text}, which the platform has no TypeScript form for`
        : `expected a type (${SCALARS.join(', ')}, Map, or one declared above as a sequenceable or an interface), found "${token.text}"`,
    );
  }
}
