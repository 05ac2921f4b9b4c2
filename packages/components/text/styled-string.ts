import { warnOnce } from '../../arkui/index.js';
import { BusinessError } from '../../protocol/index.js';
import { valueIn } from '../enums/enums.js';
import { ImageAttachment } from './styles.js';

export interface SpanStyle {
  start: number;
  length: number;
  styledKey: unknown;
  styledValue: unknown;
}

/** A UTF-16 unit, with its style of each key. */
interface Letter {
  unit: string;
  styles: ReadonlyMap<unknown, unknown>;
}

const contents = new WeakMap<StyledString, Letter[]>();
const lettersOf = (styled: StyledString): Letter[] => contents.get(styled) ?? [];

const lettersIn = (text: string, styles: Letter['styles'] = new Map()): Letter[] =>
  text.split('').map((unit) => ({ unit, styles }));

function checkRange(styled: StyledString, start: number, length: number): void {
  if (start >= 0 && length >= 0 && start + length <= styled.length) return;
  const reason = `The range of ${length} from ${start} is outside a StyledString of length ${styled.length}.`;
  warnOnce(reason);
  throw new BusinessError(401, 'Parameter error.', new Error(reason));
}

function splice(styled: StyledString, start: number, length: number, letters: Letter[]): void {
  checkRange(styled, start, length);
  const all = lettersOf(styled);
  contents.set(styled, all.slice(0, start).concat(letters, all.slice(start + length)));
}

function restyle(
  styled: StyledString,
  { start, length }: { start: number; length: number },
  edit: (styles: Map<unknown, unknown>) => unknown,
): void {
  const letters = lettersOf(styled)
    .slice(start, start + length)
    .map(({ unit, styles }) => ({ unit, styles: new Map(styles) }));
  for (const { styles } of letters) edit(styles);
  splice(styled, start, length, letters);
}

export class StyledString {
  constructor(value: unknown, styles: Partial<SpanStyle>[] = []) {
    if (value instanceof ImageAttachment) {
      contents.set(this, lettersIn(' ', new Map([[valueIn('StyledStringKey', 'IMAGE'), value]])));
      return;
    }
    if (typeof value !== 'string')
      warnOnce('A StyledString shows only a text or an ImageAttachment in softbus.');
    contents.set(this, lettersIn(typeof value === 'string' ? value : ''));
    for (const { start: from = 0, length: count = -1, styledKey, styledValue } of styles) {
      const start = from < 0 || from > this.length ? 0 : from;
      const length = count < 0 ? this.length - start : Math.min(count, this.length - start);
      restyle(this, { start, length }, (own) => own.set(styledKey, styledValue));
    }
  }

  get length(): number {
    return lettersOf(this).length;
  }

  getString(): string {
    return lettersOf(this)
      .map(({ unit }) => unit)
      .join('');
  }

  getStyles(start: number, length: number, key?: unknown): SpanStyle[] {
    checkRange(this, start, length);
    const [found, open] = [[] as SpanStyle[], new Map<unknown, SpanStyle>()];
    for (let at = start; at < start + length; at++) {
      for (const [styledKey, styledValue] of lettersOf(this)[at]?.styles ?? []) {
        const last = open.get(styledKey);
        if (last && last.styledValue === styledValue && last.start + last.length === at) last.length++;
        else if (key === undefined || key === styledKey) {
          const style = { start: at, length: 1, styledKey, styledValue };
          open.set(styledKey, style);
          found.push(style);
        }
      }
    }
    return found;
  }

  equals(other: StyledString): boolean {
    const summary = (styled: StyledString): string =>
      JSON.stringify([styled.getString(), styled.getStyles(0, styled.length)]);
    return other instanceof StyledString && summary(this) === summary(other);
  }

  subStyledString(start: number, length = this.length - start): StyledString {
    checkRange(this, start, length);
    const part = new StyledString('');
    contents.set(part, lettersOf(this).slice(start, start + length));
    return part;
  }
}

export class MutableStyledString extends StyledString {
  /** New text has the style of the first letter that it replaces, or of the one before it. */
  replaceString(start: number, length: number, other: string): void {
    const styles = new Map(lettersOf(this)[length > 0 ? start : Math.max(start - 1, 0)]?.styles);
    styles.delete(valueIn('StyledStringKey', 'IMAGE'));
    splice(this, start, length, lettersIn(other, styles));
  }

  insertString(start: number, other: string): void {
    this.replaceString(start, 0, other);
  }

  removeString(start: number, length: number): void {
    splice(this, start, length, []);
  }

  setStyle(style: SpanStyle): void {
    restyle(this, style, (own) => own.set(style.styledKey, style.styledValue));
  }

  replaceStyle(style: SpanStyle): void {
    this.removeStyles(style.start, style.length);
    this.setStyle(style);
  }

  removeStyle(start: number, length: number, key: unknown): void {
    restyle(this, { start, length }, (own) => own.delete(key));
  }

  removeStyles(start: number, length: number): void {
    restyle(this, { start, length }, (own) => own.clear());
  }

  clearStyles(): void {
    this.removeStyles(0, this.length);
  }

  replaceStyledString(start: number, length: number, other: StyledString): void {
    splice(this, start, length, lettersOf(other));
  }

  insertStyledString(start: number, other: StyledString): void {
    this.replaceStyledString(start, 0, other);
  }

  appendStyledString(other: StyledString): void {
    this.insertStyledString(this.length, other);
  }
}
