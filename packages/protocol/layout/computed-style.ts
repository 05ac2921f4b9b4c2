// A node's style as a browser would compute it: with defaults, what it inherits, and no shorthands or variables.
import type { UiNode } from '../messages/screen.js';
import { partsOf } from './lengths.js';

export type Computed = Partial<Record<string, string>>;

const INHERITED = /^(--(?!vertical$|horizontal$)|(fontWeight|lineHeight|letterSpacing|direction)$)/;
const SIDES = ['Top', 'Right', 'Bottom', 'Left'];
const PAIRS: Partial<Record<string, string[]>> = {
  gap: ['rowGap', 'columnGap'],
  placeItems: ['alignItems', 'justifyItems'],
  placeSelf: ['alignSelf', 'justifySelf'],
  placeContent: ['alignContent', 'justifyContent'],
  paddingInline: ['paddingLeft', 'paddingRight'],
  paddingBlock: ['paddingTop', 'paddingBottom'],
  marginInline: ['marginLeft', 'marginRight'],
  marginBlock: ['marginTop', 'marginBottom'],
  overflow: ['overflowX', 'overflowY'],
};
const SLASHED: Partial<Record<string, string[]>> = {
  gridTemplate: ['gridTemplateRows', 'gridTemplateColumns'],
  gridArea: ['gridRowStart', 'gridColumnStart', 'gridRowEnd', 'gridColumnEnd'],
  gridRow: ['gridRowStart', 'gridRowEnd'],
  gridColumn: ['gridColumnStart', 'gridColumnEnd'],
};

function setLonghands(style: Computed, name: string, value: string): void {
  if (/^(margin|padding|inset|borderWidth)$/.test(name)) {
    const [top, right = top, bottom = top, left = right] = partsOf(value);
    SIDES.forEach((side, index) => {
      const longhand =
        name === 'inset' ? side.toLowerCase() : name === 'borderWidth' ? `border${side}Width` : name + side;
      style[longhand] = [top, right, bottom, left][index];
    });
  } else if (/^border(Top|Right|Bottom|Left)?$/.test(name)) {
    setLonghands(style, `${name}Width`, partsOf(value).find((part) => /^[\d.]/.test(part)) ?? '0');
  } else if (name === 'flex') {
    const parts =
      value === 'none' ? ['0', '0', 'auto'] : value === 'auto' ? ['1', '1', 'auto'] : partsOf(value);
    [style.flexGrow, style.flexShrink = '1', style.flexBasis = '0'] = parts;
  } else if (Object.hasOwn(PAIRS, name)) {
    const parts = partsOf(value.replaceAll('safe ', 'safe-'));
    PAIRS[name]?.forEach((longhand, index) => (style[longhand] = parts[index] ?? parts[0]));
  } else if (Object.hasOwn(SLASHED, name)) {
    const parts = partsOf(value, '/');
    SLASHED[name]?.forEach((longhand, index) => (style[longhand] = parts[index]));
  } else {
    style[name] = value.replace('safe ', 'safe-');
  }
}

function withoutVariables(value: string, style: Computed): string | undefined {
  let text = value;
  // Variables may refer to each other in a circle.
  for (let turn = 0; turn < 4 && text.length < 2000 && text.includes('var('); turn++) {
    text = text.replace(
      /var\((--[\w-]+)(?:,((?:[^()]|\([^()]*\))*))?\)/g,
      (_, name: string, otherwise: string | undefined) =>
        style[name] ??
        (name === '--vertical' || name === '--horizontal' ? 'safe center' : otherwise?.trim()) ??
        '?',
    );
  }
  return text.includes('?') ? undefined : text;
}

function compute(node: UiNode, inherited: Computed): Computed {
  const style: Computed = { maxWidth: '100%', ...inherited };
  const declared = Object.entries(node.style);
  for (const [name, value] of declared) if (name.startsWith('--')) style[name] = value;
  for (const [name, written = ''] of declared) {
    const value = name.startsWith('--') ? undefined : withoutVariables(written, style);
    if (!value) continue;
    setLonghands(
      style,
      name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
      value,
    );
  }
  return style;
}

/** Computes the styles of nodes that inherit the same. The rows of a list are alike, so each is worked out once. */
export class Cascade {
  readonly #inherited: Computed;
  readonly #known = new Map<string, Styled>();

  constructor(inherited: Computed = {}) {
    this.#inherited = inherited;
  }

  styleOf(node: UiNode): Styled {
    const key = `${node.kind} ${node.inputType} ${node.variant} ${JSON.stringify(node.style)}`;
    const found = this.#known.get(key);
    if (found) return found;
    const style = compute(node, this.#inherited);
    const names = Object.keys(style);
    const passed = names.filter((name) => INHERITED.test(name));
    const isSame = passed.every((name) => style[name] === this.#inherited[name]);
    const styled = {
      style,
      hasMargins: names.some((name) => name.startsWith('margin')),
      hasInsets: names.some((name) => /^(padding|border\w+Width)/.test(name)),
      within: isSame ? this : new Cascade(Object.fromEntries(passed.map((name) => [name, style[name]]))),
    };
    this.#known.set(key, styled);
    return styled;
  }
}

interface Styled {
  style: Computed;
  hasMargins: boolean;
  hasInsets: boolean;
  /** For its children. */
  within: Cascade;
}
