// Rewrites declarative UI into calls. `Row() { … }.width(1)` becomes `$ui.open(…)().$children(() => { … }).width(1)`.
import {
  labelledBoxMessage,
  uiCatalogue,
  unknownAttributeMessage,
  unknownComponentMessage,
} from '../../protocol/index.js';
import type { Edits } from './edits.js';
import { ets, isVirtual, LOOPS, type Ets } from './parser.js';

/** What the names in one struct, or at the top of a file, stand for. */
export interface Scope {
  /** What the file declares or imports. */
  declared: Set<string>;
  fields: Set<string>;
  /** As they are called: `name`, or `this.name`. */
  builders: Set<string>;
  /** From `name` or `Component.name` to the expression for that @Styles or @Extend. */
  styles: Map<string, string>;
}

type Call = Ets.CallExpression | Ets.EtsComponentExpression;

export const STYLED = '$styled';

const REPEAT = 'Repeat';
const REPEAT_ATTRIBUTES = ['each', 'key', 'onMove', 'template', 'templateId', 'virtualScroll'];

const isKnownComponent = (name: string): boolean =>
  [...LOOPS, REPEAT].includes(name) || uiCatalogue.hasComponent(name);

const isCall = (node: Ets.Node): node is Call =>
  ets().isCallExpression(node) || ets().isEtsComponentExpression(node);

function withoutAssertions(node: Ets.Expression): Ets.Expression {
  const ts = ets();
  const isWrapped =
    ts.isNonNullExpression(node) || ts.isAsExpression(node) || ts.isParenthesizedExpression(node);
  return isWrapped ? withoutAssertions(node.expression) : node;
}

export class ComponentRewriter {
  readonly #edits: Edits;
  readonly #scope: Scope;
  readonly #file: string;

  /** `file` tells this file's places from those of another whose builder it calls. */
  constructor(edits: Edits, scope: Scope, file: string) {
    this.#edits = edits;
    this.#scope = scope;
    this.#file = file;
  }

  /** A statement of a `build`, a @Builder or a style. `extended` is the component that a style is for. */
  describe(node: Ets.Node, extended = ''): void {
    const ts = ets();
    if (ts.isBlock(node)) {
      for (const statement of node.statements) this.describe(statement, extended);
    } else if (ts.isIfStatement(node)) {
      for (const branch of [node.thenStatement, node.elseStatement]) if (branch) this.describe(branch);
    } else if (ts.isExpressionStatement(node)) {
      this.describe(node.expression, extended);
    } else {
      const component = this.#chain(node, extended);
      if (component === undefined) this.#builderCall(node);
      if (component === REPEAT) this.#edits.text.appendLeft(node.end, '.$end()');
    }
  }

  /** Ordinary code, in which only a dialog's builder and `$$` need work. */
  code(node: Ets.Node): void {
    const ts = ets();
    if (isVirtual(node)) return;
    if (ts.isPropertyAccessExpression(node) && /^\$\$this(\.\w+)+$/.test(node.getText())) {
      this.#edits.replace(
        node,
        `$ui.twoWay(${node.expression.getText().slice('$$'.length)}, "${node.name.text}")`,
      );
    } else if (
      ts.isPropertyAssignment(node) &&
      node.name.getText() === 'builder' &&
      isCall(node.initializer) &&
      this.#isDialogOptions(node.parent)
    ) {
      this.describe(node.initializer);
      this.#edits.wrap(node.initializer, '() => ', ', $owner: this');
    } else {
      ts.forEachChild(node, (child) => this.code(child));
    }
  }

  /** A builder's one literal argument is passed by reference, so the builder can hand its members to a @Link. */
  #builderCall(node: Ets.Node): void {
    const literal = isCall(node) && node.arguments.length === 1 ? node.arguments[0] : undefined;
    const links = this.#linksIn(literal);
    this.code(node);
    if (literal && links) this.#edits.wrap(literal, '$ui.byReference(', `${links})`);
  }

  #isDialogOptions({ parent }: Ets.Node): boolean {
    return ets().isNewExpression(parent) && parent.expression.getText() === 'CustomDialogController';
  }

  /** Gives the name of the component at the chain's start, or undefined if it is no component's chain. */
  #chain(node: Ets.Node, extended: string): string | undefined {
    const ts = ets();
    if (isVirtual(node)) return extended;
    if (!isCall(node)) return undefined;
    const callee = node.expression;
    const isMember = ts.isPropertyAccessExpression(callee);
    const owner = isMember ? this.#chain(callee.expression, extended) : undefined;
    if (isMember && owner !== undefined) {
      this.#attribute(node, callee, owner);
      return owner;
    }
    const isOwn = isMember && callee.expression.kind === ts.SyntaxKind.ThisKeyword;
    const name = isMember ? callee.name.text : callee.getText();
    const mayBeComponent = /^[A-Z]\w*$/.test(name) || (!isMember && this.#scope.declared.has(name));
    if (isOwn || !mayBeComponent || !/^[\w$.]+$/.test(callee.getText())) return undefined;
    this.#component(node, name, isMember || this.#scope.declared.has(name));
    return name;
  }

  #component(call: Call, name: string, isDeclared: boolean): void {
    const ts = ets();
    if (!isDeclared && !isKnownComponent(name)) this.#edits.warn(call, unknownComponentMessage(name));
    const boxed = isDeclared ? undefined : labelledBoxMessage(name);
    if (boxed !== undefined) this.#edits.warn(call, boxed);
    const links = isDeclared ? this.#linksIn(call.arguments[0]) : '';
    const site = JSON.stringify(`${this.#file}${call.getStart().toString(36)}`);
    this.#edits.replace(
      call.expression,
      name === REPEAT && !isDeclared
        ? `$ui.repeat(${site})`
        : `$ui.open(${site}, "${name}", ${isDeclared ? call.expression.getText() : 'undefined'}${links})`,
    );
    call.arguments.forEach((argument, index) => {
      const isItem =
        LOOPS.includes(name) &&
        index === 1 &&
        (ts.isArrowFunction(argument) || ts.isFunctionExpression(argument));
      if (isItem) this.describe(argument.body);
      else this.#argument(argument, isDeclared);
    });
    if (!ts.isEtsComponentExpression(call) || !call.body) return;
    this.describe(call.body);
    this.#edits.wrap(call.body, '.$children(() => ', ')');
  }

  /** The child may be in another file, so any field, or member of a builder's argument, could be for a @Link. */
  #linksIn(options: Ets.Node | undefined): string {
    const ts = ets();
    if (!options || !ts.isObjectLiteralExpression(options)) return '';
    const links = options.properties.filter(ts.isPropertyAssignment).flatMap(({ name, initializer }) => {
      const value = withoutAssertions(initializer);
      const [, prefix, field = ''] = /^([a-z_$][\w$]*\.|\$)([\w$]+)$/.exec(value.getText()) ?? [];
      if (prefix === undefined || prefix === '$$this.') return [];
      if (prefix !== '$' && prefix !== 'this.')
        return `${name.getText()}: [${prefix.slice(0, -1)}, "${field}"]`;
      if (!this.#scope.fields.has(field)) return [];
      if (prefix === '$') this.#edits.replace(value, `this.${field}`);
      return `${name.getText()}: [this, "${field}"]`;
    });
    return links.length > 0 ? `, { ${links.join(', ')} }` : '';
  }

  #attribute(
    call: Call,
    { expression: owner, name: identifier }: Ets.PropertyAccessExpression,
    component: string,
  ): void {
    const { text } = this.#edits;
    const name = identifier.text;
    if (isVirtual(owner)) text.appendRight(text.original.lastIndexOf('.', identifier.getStart()), STYLED);
    const style = this.#scope.styles.get(`${component}.${name}`) ?? this.#scope.styles.get(name);
    if (style !== undefined) {
      this.#edits.replace(identifier, '$style');
      text.appendLeft(call.arguments.pos, `${style}, `);
    } else if (
      component === REPEAT
        ? !REPEAT_ATTRIBUTES.includes(name)
        : !uiCatalogue.hasAttribute(component, name) &&
          !(LOOPS.includes(component) && (name === 'onMove' || !name.startsWith('on')))
    ) {
      this.#edits.warn(identifier, unknownAttributeMessage(name, component));
    }
    const describes = component === REPEAT && (name === 'each' || name === 'template');
    for (const argument of call.arguments) {
      if (describes && (ets().isArrowFunction(argument) || ets().isFunctionExpression(argument)))
        this.describe(argument.body);
      else if (name === 'stateStyles') this.#stateStyles(argument, component);
      else this.#argument(argument);
    }
  }

  /** Each state's block of attributes, or named style, becomes a function of the chain. */
  #stateStyles(states: Ets.Node, component: string): void {
    const ts = ets();
    if (!ts.isObjectLiteralExpression(states)) return;
    for (const { initializer } of states.properties.filter(ts.isPropertyAssignment)) {
      const named = this.#scope.styles.get(initializer.getText().replace(/^this\.|\(\)$/g, ''));
      if (named !== undefined) this.#edits.replace(initializer, named);
      else if (ts.isObjectLiteralExpression(initializer)) {
        for (const each of initializer.properties.filter(ts.isPropertyAssignment))
          this.describe(each.initializer, component);
        this.#edits.wrap(initializer, `(${STYLED}) => `, '');
      }
    }
  }

  /** A builder that is called to make an argument is to run where that is drawn. One that is only named keeps its `this`. */
  #argument(node: Ets.Node, isForStruct = false): void {
    const ts = ets();
    if (isCall(node) && this.#scope.builders.has(node.expression.getText())) {
      this.#edits.wrap(node, '() => ', '');
    } else if (
      !isForStruct &&
      ts.isPropertyAccessExpression(node) &&
      this.#scope.builders.has(node.getText())
    ) {
      this.#edits.wrap(node, '', '.bind(this)');
    } else if (ts.isNonNullExpression(node) && ts.isNonNullExpression(node.expression)) {
      this.#bindTwoWays(node, node.expression.expression);
    } else if (ts.isObjectLiteralExpression(node)) {
      for (const member of node.properties)
        this.#argument(ts.isPropertyAssignment(member) ? member.initializer : member, isForStruct);
    } else {
      this.code(node);
    }
  }

  #bindTwoWays(node: Ets.Node, target: Ets.Node): void {
    const ts = ets();
    if (ts.isPropertyAccessExpression(target))
      this.#edits.replace(node, `$ui.twoWay(${target.expression.getText()}, "${target.name.text}")`);
    else if (ts.isElementAccessExpression(target))
      this.#edits.replace(
        node,
        `$ui.twoWay(${target.expression.getText()}, ${target.argumentExpression.getText()})`,
      );
  }
}
