// @module @ohos.url
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#urls-and-uris).

import { domainToUnicode, URL as StandardUrl } from 'node:url';
import { warn } from '../../runtime/index.js';
import { escaped } from './percent-escapes.js';
import { BAD_SYNTAX, checkStrings, textError, wrongType } from './text-errors.js';
import { marked } from './uri-parts.js';
import { OWNER, Params, type Owner } from './url-params.js';

export class URLParams extends Params {}
export class URLSearchParams extends Params {}

type Base = string | URL | null;
type Part =
  'protocol' | 'username' | 'password' | 'hostname' | 'host' | 'port' | 'pathname' | 'search' | 'hash';

const WITH_ORIGIN = /^(https?|wss?|ftp|gopher):$/;
const PUNYCODE = /xn--/i;

const noUrl = (text: string): string =>
  `${JSON.stringify(text)} is no URL. Give one with a scheme and a valid host and port, or a base as well.`;

function baseText(base: Base | undefined): string | undefined {
  if (base === undefined || base === null) return undefined;
  if (base === '') throw wrongType(base, 'string');
  if (typeof base !== 'string' && !(base instanceof URL)) throw wrongType(base, 'string or URL');
  return String(base);
}

export class URL {
  readonly params = new URLParams();
  readonly searchParams = new URLSearchParams();
  private standard?: StandardUrl;
  private wasGivenPunycode = false;

  /** Unlike `parseURL`, it gives an empty URL for a text that is none. */
  constructor(...args: [url?: string, base?: Base]) {
    const standard = (): StandardUrl | undefined => this.standard;
    const owner: Owner = {
      get query() {
        return standard()?.search.slice(1) ?? '';
      },
      setQuery: (query) => (this.search = query),
    };
    for (const params of [this.params, this.searchParams]) params[OWNER] = owner;
    if (args.length === 0) return;
    const [url, base] = args;
    if (typeof url !== 'string' || (url === '' && !base)) throw wrongType(url, 'string');
    if (!this.read(url, baseText(base))) warn(noUrl(url));
  }

  static parseURL(url: string, base?: Base): URL {
    checkStrings(url);
    const parsed = new URL();
    if (parsed.read(url, baseText(base))) return parsed;
    throw textError(BAD_SYNTAX, 'Syntax Error. Invalid Url string', noUrl(url));
  }

  /** Put together from the parts, so a `?`, `#` or `//` with nothing after it is left out. */
  get href(): string {
    const user = this.username + marked(':', this.password);
    const server = (user && `${user}@`) + this.host;
    const slashes = server !== '' || this.protocol === 'file:' ? '//' : '';
    return this.protocol + slashes + server + this.pathname + this.search + this.hash;
  }

  set href(text: string) {
    if (!this.read(text)) warn(noUrl(text));
  }

  get origin(): string {
    return WITH_ORIGIN.test(this.protocol) ? `${this.protocol}//${this.host}` : 'null';
  }

  get protocol(): string {
    return this.standard?.protocol ?? '';
  }

  set protocol(text: string) {
    if (text !== '') this.change('protocol', text);
  }

  get username(): string {
    return this.standard?.username ?? '';
  }

  set username(text: string) {
    this.change('username', text);
  }

  get password(): string {
    return this.standard?.password ?? '';
  }

  set password(text: string) {
    this.change('password', text);
  }

  get hostname(): string {
    return this.spelt(this.standard?.hostname ?? '');
  }

  set hostname(text: string) {
    if (text !== '') this.change('hostname', text);
  }

  get host(): string {
    return this.hostname + marked(':', this.port);
  }

  set host(text: string) {
    if (text !== '') this.change('host', text);
  }

  get port(): string {
    return this.standard?.port ?? '';
  }

  set port(text: string) {
    if (text !== '') this.change('port', text);
  }

  get pathname(): string {
    return this.standard?.pathname ?? '';
  }

  set pathname(text: string) {
    if (text !== '') this.change('pathname', text);
  }

  get search(): string {
    return this.standard?.search ?? '';
  }

  set search(text: string) {
    this.change('search', text);
  }

  get hash(): string {
    return this.standard?.hash ?? '';
  }

  set hash(text: string) {
    this.change('hash', text);
  }

  toString(): string {
    return this.href;
  }

  toJSON(): string {
    return this.href;
  }

  private read(url: string, base?: string): boolean {
    try {
      // On a device, an empty reference keeps the base's fragment.
      this.standard = new StandardUrl(url || (base ?? ''), base);
    } catch {
      return false;
    }
    this.wasGivenPunycode = PUNYCODE.test(url) || PUNYCODE.test(base ?? '');
    return true;
  }

  private change(part: Part, text: string): void {
    if (this.standard) this.standard[part] = text;
    if (part.startsWith('host')) this.wasGivenPunycode = PUNYCODE.test(text);
  }

  /** A device escapes a host that is not ASCII, where the standard turns it into Punycode. */
  private spelt(hostname: string): string {
    if (this.wasGivenPunycode || !PUNYCODE.test(hostname)) return hostname;
    return escaped(domainToUnicode(hostname), /[^ -~]+/g);
  }
}
