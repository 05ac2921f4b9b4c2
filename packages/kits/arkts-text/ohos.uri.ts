// @module @ohos.uri
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#urls-and-uris).

import { appFollows, warn } from '../../runtime/index.js';
import { decoded, escaped } from './percent-escapes.js';
import { BAD_SYNTAX, checkStrings, textError, wrongType } from './text-errors.js';
import {
  authorityOf,
  checked,
  checkedScheme,
  cut,
  marked,
  normalizedPath,
  parseUri,
  partsInSsp,
  serverIn,
  sspOf,
  textOf,
  UriFault,
  type UriParts,
} from './uri-parts.js';

type Part = string | null;

/** In an IPv6 address, a percent sign starts the zone. */
const decodedAroundAddress = (text: string): string =>
  text.replace(/\[[^[\]]*\]|[^[]+/g, (piece) => (piece.startsWith('[') ? piece : decoded(piece)));

const pairsIn = (query: string): [string, string][] =>
  query === '' ? [] : query.split('&').map((pair) => cut(pair, '='));

const valuesIn = (query: string, key: string): string[] =>
  pairsIn(query).flatMap(([name, value]) => (decoded(name) === key ? [value] : []));

function parsed(text: string): UriParts {
  try {
    return parseUri(text);
  } catch (fault) {
    if (!(fault instanceof UriFault)) throw fault;
    const detail = appFollows('urlErrorsReworded') ? `: The ${fault.message}` : '';
    const reason = `${JSON.stringify(text)} is no URI (${fault.message}). Correct or escape that part.`;
    throw textError(BAD_SYNTAX, `Syntax Error. Invalid Uri string${detail}`, reason);
  }
}

export class URI {
  private parts: UriParts;
  private text: string;

  constructor(uri: string) {
    if (typeof uri !== 'string' || uri === '') throw wrongType(uri, 'string');
    this.parts = parsed(uri);
    this.text = uri;
  }

  static createFromParts(scheme: string, ssp: string, fragment: string): URI {
    checkStrings(scheme, ssp, fragment);
    return new URI(`${scheme}:${encodeURIComponent(ssp)}${marked('#', encodeURIComponent(fragment))}`);
  }

  get scheme(): Part {
    return this.shown(this.parts.scheme);
  }

  set scheme(text: Part) {
    if (text !== '') this.change(text, (scheme) => ({ scheme: checkedScheme(cut(scheme, ':')[0]) }));
  }

  get ssp(): string {
    return decodedAroundAddress(this.parts.ssp);
  }

  set ssp(text: Part) {
    this.encodedSSP = text && encodeURI(text);
  }

  get encodedSSP(): string {
    return this.parts.ssp;
  }

  set encodedSSP(text: Part) {
    this.change(text, partsInSsp);
  }

  get host(): Part {
    return this.shown(this.parts.host);
  }

  get port(): string {
    return String(this.parts.port);
  }

  get authority(): Part {
    return this.shown(decodedAroundAddress(this.parts.authority));
  }

  set authority(text: Part) {
    this.encodedAuthority = text && encodeURI(text);
  }

  get encodedAuthority(): Part {
    return this.shown(this.parts.authority);
  }

  set encodedAuthority(text: Part) {
    this.change(text, (authority) => this.rebuilt(serverIn(authority)));
  }

  get userInfo(): Part {
    return this.shown(decoded(this.parts.userInfo));
  }

  set userInfo(text: Part) {
    this.encodedUserInfo = text && encodeURIComponent(text);
  }

  get encodedUserInfo(): Part {
    return this.shown(this.parts.userInfo);
  }

  set encodedUserInfo(text: Part) {
    this.change(text, (userInfo) => {
      if (this.parts.host === '') throw new UriFault('userInfo does not conform to the rule');
      checked(userInfo, 'userInfo');
      return this.rebuilt({ userInfo, authority: authorityOf({ ...this.parts, userInfo }) });
    });
  }

  get path(): Part {
    return this.shown(decoded(this.parts.path));
  }

  set path(text: Part) {
    this.encodedPath = text && encodeURI(text);
  }

  get encodedPath(): Part {
    return this.shown(this.parts.path);
  }

  set encodedPath(text: Part) {
    this.change(text, (path) => this.rebuilt({ path: checked(path, 'path', 'pathStr') }));
  }

  get query(): Part {
    return this.shown(decoded(this.parts.query));
  }

  set query(text: Part) {
    this.encodedQuery = text && encodeURIComponent(text);
  }

  get encodedQuery(): Part {
    return this.shown(this.parts.query);
  }

  set encodedQuery(text: Part) {
    this.change(text, (query) => this.rebuilt({ query: checked(query, 'query', 'QueryStr') }));
  }

  get fragment(): Part {
    return this.shown(decoded(this.parts.fragment));
  }

  set fragment(text: Part) {
    this.encodedFragment = text && encodeURIComponent(text);
  }

  get encodedFragment(): Part {
    return this.shown(this.parts.fragment);
  }

  set encodedFragment(text: Part) {
    this.change(text, (fragment) => ({ fragment: checked(fragment, 'query', 'Fragment') }));
  }

  toString(): string {
    return escaped(this.text, /[^\w;,/?:@&=+$\-.!~*'()#[\]%]+/g);
  }

  equals(other: URI): boolean {
    return this.equalsTo(other);
  }

  equalsTo(other: URI): boolean {
    if (!(other instanceof URI)) throw wrongType(other, 'URI');
    return textOf(this.parts) === textOf(other.parts);
  }

  checkIsAbsolute(): boolean {
    return this.parts.scheme !== '';
  }

  checkRelative(): boolean {
    return !this.checkIsAbsolute();
  }

  checkHierarchical(): boolean {
    return !/^[^:]*:(?!\/)/.test(this.text);
  }

  checkOpaque(): boolean {
    return !this.checkHierarchical();
  }

  normalize(): URI {
    const { path } = this.parts;
    return path === '' ? new URI(this.text) : this.copyWith({ path: normalizedPath(path) });
  }

  /** Unlike `getQueryValues`, it reads a plus sign as a space. */
  getQueryValue(key: string): string | null {
    checkStrings(key);
    const [value] = valuesIn(this.parts.query, key);
    return value === undefined ? null : decoded(value.replaceAll('+', ' '));
  }

  getQueryValues(key: string): string[] {
    checkStrings(key);
    return valuesIn(this.parts.query, key).map(decoded);
  }

  getQueryNames(): string[] {
    return [...new Set(pairsIn(this.parts.query.replace(/(?<=.)&$/, '')).map(([name]) => decoded(name)))];
  }

  getBooleanQueryValue(key: string, defaultValue: boolean): boolean {
    const value = this.getQueryValue(key);
    if (typeof defaultValue !== 'boolean') throw wrongType(key, 'boolean');
    return value === null ? defaultValue : !/^(false|0)$/i.test(value);
  }

  addQueryValue(key: string, value: string): URI {
    checkStrings(key, value);
    const { query } = this.parts;
    const pair = `${encodeURIComponent(key)}=${encodeURIComponent(value)}`;
    return this.copyWith({ query: query === '' ? pair : `${query}&${pair}` });
  }

  clearQuery(): URI {
    return this.copyWith({ query: '' });
  }

  getSegment(): string[] {
    return this.parts.path.split('/').filter(Boolean).map(decoded);
  }

  getLastSegment(): string {
    return decoded(this.parts.path.replace(/\/$/, '').split('/').at(-1) ?? '');
  }

  addSegment(pathSegment: string): URI {
    checkStrings(pathSegment);
    return this.addEncodedSegment(encodeURIComponent(pathSegment));
  }

  addEncodedSegment(pathSegment: string): URI {
    checkStrings(pathSegment);
    return this.copyWith({ path: `${this.parts.path.replace(/\/$/, '')}/${pathSegment}` });
  }

  /** What the app gets for a part, which may be missing. */
  protected shown(part: string): Part {
    if (part !== '') return part;
    return appFollows('missingUriPartIsNull') ? null : 'null';
  }

  private copyWith(changes: Partial<UriParts>): URI {
    const parts = { ...this.parts, ...changes };
    return new URI(textOf({ ...parts, ssp: sspOf(parts) }));
  }

  /** A path that was set without a slash in front gains one in the text. */
  private rebuilt(changes: Partial<UriParts>): UriParts {
    const parts = { ...this.parts, ...changes };
    return { ...parts, ssp: sspOf({ ...parts, path: parts.path.replace(/^(?=[^/])/, '/') }) };
  }

  /** As on a device, a setter ignores null and what is malformed. */
  private change(text: Part, changesFor: (text: string) => Partial<UriParts>): void {
    if (typeof text !== 'string') return;
    try {
      this.parts = { ...this.parts, ...changesFor(text) };
      this.text = textOf(this.parts);
    } catch (fault) {
      if (!(fault instanceof UriFault)) throw fault;
      warn(`A URI was left as it was, for ${JSON.stringify(text)} (${fault.message}). Correct or escape it.`);
    }
  }
}
