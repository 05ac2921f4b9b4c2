// Turns the `{{ }}` in markup into functions of the scope.
import type * as Acorn from 'acorn';
import type * as Walk from 'acorn-walk';

const GLOBALS = new Set(
  `Math Date JSON Number String Boolean Array Object undefined NaN Infinity isNaN isFinite parseInt parseFloat
  decodeURI decodeURIComponent encodeURI encodeURIComponent`.split(/\s+/),
);
/** It passes over the braces of an object inside. */
export const MUSTACHE = /\{\{((?:\{[^{}]*\}|\{(?![^{}]*\})|[^{])*?)\}\}/g;

export class Bindings {
  readonly #acorn: typeof Acorn;
  readonly #walk: typeof Walk;

  private constructor(acorn: typeof Acorn, walk: typeof Walk) {
    [this.#acorn, this.#walk] = [acorn, walk];
  }

  static async load(): Promise<Bindings> {
    return new Bindings(await import('acorn'), await import('acorn-walk'));
  }

  /** One binding alone keeps its type. Among other text it becomes text. */
  value(text: string): string {
    const pieces = text.split(MUSTACHE);
    if (pieces.length === 1) return JSON.stringify(text);
    const [before = '', only = '', after = ''] = pieces;
    if (pieces.length === 3 && (before + after).trim() === '') return this.expression(only);
    const parts = pieces.map((piece, at) => (at % 2 === 0 ? JSON.stringify(piece) : this.#scoped(piece)));
    return `($) => [${parts.join(', ')}].join('')`;
  }

  /** Throws a SyntaxError if it is none. */
  expression(source: string): string {
    return `($) => ${this.#scoped(source)}`;
  }

  #scoped(source: string): string {
    if (source.trim() === '') return "''";
    let code = `(${source.replace(/\s*\n\s*/g, ' ')})`;
    let tree: Acorn.Expression;
    try {
      tree = this.#acorn.parseExpressionAt(code, 0, { ecmaVersion: 'latest', preserveParens: true });
      if (tree.end < code.length) throw new SyntaxError('Unexpected token');
    } catch (error) {
      const reason = (error as Error).message.replace(/ \(\d+:\d+\)$/, '');
      throw new SyntaxError(`{{ ${source.trim()} }} is no expression: ${reason}.`, { cause: error });
    }
    const edits: [start: number, end: number, text: string][] = [];
    this.#walk.ancestor(tree, {
      ThisExpression: ({ start, end }) => void edits.push([start, end, '$']),
      Identifier({ name, start, end }, _state, ancestors) {
        const isParameter = ancestors.some(
          (each) => 'params' in each && each.params.some((one) => 'name' in one && one.name === name),
        );
        if (isParameter || GLOBALS.has(name)) return;
        const holder = ancestors.at(-2);
        const label = holder?.type === 'Property' && holder.shorthand ? `${name}: ` : '';
        edits.push([start, end, `${label}$.${name}`]);
      },
    });
    for (const [start, end, text] of edits.sort(([a], [b]) => b - a))
      code = code.slice(0, start) + text + code.slice(end);
    return code;
  }
}
