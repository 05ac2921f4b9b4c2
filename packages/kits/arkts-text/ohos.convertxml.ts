// @module @ohos.convertxml
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#xml).

import { appFollows, warn } from '../../runtime/index.js';
import { wrongXmlType } from './text-errors.js';
import { checkString } from './xml-arguments.js';
import { MalformedXml, nodesIn, type XmlNode } from './xml-tree.js';

const IGNORED_BY = {
  declaration: 'ignoreDeclaration',
  instruction: 'ignoreInstruction',
  attributes: 'ignoreAttributes',
  comment: 'ignoreComment',
  cdata: 'ignoreCDATA',
  doctype: 'ignoreDoctype',
  text: 'ignoreText',
} as const;

type Field = keyof typeof IGNORED_BY | 'parent' | 'type' | 'name' | 'elements';
type Switch = 'trim' | (typeof IGNORED_BY)[keyof typeof IGNORED_BY];
export type ConvertOptions = Partial<Record<Switch, boolean> & Record<`${Field}Key`, string>>;

const isBlank = (node: XmlNode): boolean => node.kind === 'text' && node.text.trim() === '';

function declared(declaration: string): Record<string, string> {
  const valueOf = (name: string): string | undefined =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(declaration)?.[1];
  const encoding = valueOf('encoding');
  return { version: valueOf('version') ?? '1.0', ...(encoding !== undefined && { encoding }) };
}

class Conversion {
  constructor(
    private readonly options: ConvertOptions,
    private readonly isFast: boolean,
  ) {}

  of(xml: string): object {
    const all = nodesIn(xml);
    const declaration = all.find((node) => node.kind === 'declaration');
    const nodes = all.filter((node) => node !== declaration && !isBlank(node));
    // A device gives a declaration for any text with these letters in it.
    const hasDeclaration = xml.includes('xml') && this.keeps('declaration');
    const attributes = declared(declaration && 'text' in declaration ? declaration.text : '');
    return this.object({
      declaration: hasDeclaration ? this.object({ attributes }) : undefined,
      elements: this.list(nodes),
    });
  }

  private list(nodes: XmlNode[], parent?: string): object[] | undefined {
    const kept = nodes.filter(({ kind }) => {
      if (kind === 'text' && this.isFast && nodes.length > 1) return false;
      return kind === 'element' || this.keeps(kind);
    });
    const named = appFollows('xmlElementsNameParent') ? parent : undefined;
    return kept.length === 0 ? undefined : kept.map((node) => this.node(node, named));
  }

  private node(node: XmlNode, parent?: string): object {
    const type = node.kind;
    if (node.kind === 'element') {
      const { name, attributes, children } = node;
      const hasAttributes = attributes.length > 0 && this.keeps('attributes');
      return this.object({
        ...{ type, name, parent },
        attributes: hasAttributes ? Object.fromEntries(attributes) : undefined,
        elements: this.list(children, name),
      });
    }
    if (type === 'instruction' || type === 'doctype') {
      const [, name, instruction] = /^\s*([^\s[]*)\s*(.*)$/s.exec(node.text) ?? [];
      return this.object(type === 'doctype' ? { type, doctype: name } : { type, name, parent, instruction });
    }
    const isTrimmed = type === 'text' && this.options.trim === true;
    return this.object({ type, [type]: isTrimmed ? node.text.replace(/^ +|(?<! ) +$/g, '') : node.text });
  }

  private keeps(kind: keyof typeof IGNORED_BY): boolean {
    return this.options[IGNORED_BY[kind]] !== true;
  }

  /** Under the app's names for the fields. */
  private object(fields: Partial<Record<Field, unknown>>): object {
    const keyOf = (field: string): string => {
      const key = this.options[`${field as Field}Key`];
      return typeof key === 'string' ? key : `_${field}`;
    };
    const given = Object.entries(fields).filter(([, value]) => value !== undefined);
    return Object.fromEntries(given.map(([field, value]) => [keyOf(field), value]));
  }
}

const CDATA_ESCAPES: Record<string, string> = { '\\': '\\', '\n': 'n', '\r': 'r', '\t': 't', '\v': 'v' };

/** The older calls drop the white space between tags, and give that in CDATA as a backslash and a letter. */
const tightened = (xml: string): string =>
  xml.replace(/<!\[CDATA\[[^]*?(?:\]\]>|$)|(?<=>)\s+(?=<)/g, (piece) =>
    piece.startsWith('<') ? piece.replace(/[\\\n\r\t\v]/g, (mark) => `\\${CDATA_ESCAPES[mark] ?? ''}`) : '',
  );

function converted(xml: string, options: ConvertOptions | null | undefined, isFast: boolean): object {
  checkString(xml);
  if (options && typeof options !== 'object') throw wrongXmlType(options, 'object');
  try {
    return new Conversion(options ?? {}, isFast).of((isFast ? xml : tightened(xml)).trim());
  } catch (fault) {
    if (!(fault instanceof MalformedXml)) throw fault;
    warn(`The XML is malformed (${fault.message}), so it converts to nothing. Correct the document.`);
    return {};
  }
}

export class ConvertXML {
  convert(xml: string, options?: ConvertOptions): object {
    return converted(xml, options, false);
  }

  convertToJSObject(xml: string, options?: ConvertOptions): object {
    return converted(xml, options, false);
  }

  fastConvertToJSObject(xml: string, options?: ConvertOptions): object {
    return converted(xml, options, true);
  }

  largeConvertToJSObject(xml: string, options?: ConvertOptions): object {
    return converted(xml, options, true);
  }
}
