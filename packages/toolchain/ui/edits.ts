import MagicString from 'magic-string';
import { decorationsOf, type Ets } from './parser.js';

export interface UiRemark {
  line: number;
  column: number;
  text: string;
}

/** Changes to one file's text, which leave all else where it was. */
export class Edits {
  readonly warnings: UiRemark[] = [];
  readonly text: MagicString;
  readonly #file: Ets.SourceFile;

  constructor(file: Ets.SourceFile) {
    this.#file = file;
    this.text = new MagicString(file.text);
  }

  replace(node: Ets.Node, text: string): void {
    this.text.update(node.getStart(), node.end, text);
  }

  wrap(node: Ets.Node, before: string, after: string): void {
    this.text.appendRight(node.getStart(), before).prependLeft(node.end, after);
  }

  dropDecorators(owner: Ets.Node, kept?: RegExp): void {
    for (const { node, name } of decorationsOf(owner))
      if (!kept?.test(name)) this.text.remove(node.getStart(), node.end);
  }

  remarkAt(position: number, text: string): UiRemark {
    const { line, character } = this.#file.getLineAndCharacterOfPosition(position);
    return { line: line + 1, column: character, text };
  }

  warn(node: Ets.Node, text: string): void {
    if (!this.warnings.some((warning) => warning.text === text))
      this.warnings.push(this.remarkAt(node.getStart(), text));
  }
}
