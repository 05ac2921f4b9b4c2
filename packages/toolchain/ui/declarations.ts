// Rewrites structs into classes, and builders and styles into plain functions.
import { SILENT_CALLBACKS, silentCallbackMessage } from '../../protocol/index.js';
import { ComponentRewriter, STYLED, type Scope } from './components.js';
import type { Edits } from './edits.js';
import { decorationNamed, decorationsOf, ets, isVirtual, type Ets } from './parser.js';

const BUILDER = /^(Local)?Builder$/;
const STYLE = /^(Styles|\w*Extend)$/;
const FIELD_KINDS =
  /^(State|Prop|Link|Provide|Consume|ObjectLink|BuilderParam|(Local)?Storage(Link|Prop)|Local|Param|Event|Provider|Consumer)$/;
/** Only DevEco Studio's previewer runs a @MockSetup. */
const HARMLESS = /^(Watch|Require|Once|MockSetup)$/;
/** These stay in the code, and run as decorators. */
const RUNNING = /^(Monitor|Computed)$/;

type Callable = Ets.FunctionDeclaration | Ets.MethodDeclaration;

const extendedBy = (style: Ets.Node): string => decorationNamed(style, STYLE)?.argument?.getText() ?? '';

/** Several may have one name, each for another component. */
const functionNameOf = (style: Callable): string => `${style.name?.getText() ?? ''}$${extendedBy(style)}`;

function namesDeclaredIn({ statements }: Ets.SourceFile): Set<string> {
  const ts = ets();
  const names = new Set<string>();
  const visit = (node: Ets.Node): void => {
    const { name } = node as Ets.NamedDeclaration;
    if (name && ts.isIdentifier(name) && !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node))
      names.add(name.text);
    if (!name || ts.isImportClause(node)) ts.forEachChild(node, visit);
  };
  statements.filter((each) => !ts.isExpressionStatement(each)).forEach(visit);
  return names;
}

function withCallables(scope: Scope, callables: Callable[], isStruct: boolean): Scope {
  const [builders, styles] = [new Set(scope.builders), new Map(scope.styles)];
  for (const callable of callables) {
    const [name, extended] = [callable.name?.getText() ?? '', extendedBy(callable)];
    if (decorationNamed(callable, BUILDER)) builders.add(isStruct ? `this.${name}` : name);
    if (decorationNamed(callable, STYLE))
      styles.set(
        extended ? `${extended}.${name}` : name,
        isStruct ? `this.${name}.bind(this)` : functionNameOf(callable),
      );
  }
  return { ...scope, builders, styles };
}

export function rewriteFile(file: Ets.SourceFile, edits: Edits, mark: string): void {
  const ts = ets();
  const top: Scope = {
    declared: namesDeclaredIn(file),
    fields: new Set(),
    builders: new Set(),
    styles: new Map(),
  };
  const scope = withCallables(top, file.statements.filter(ts.isFunctionDeclaration), false);
  const rewriter = new ComponentRewriter(edits, scope, mark);
  for (const statement of file.statements) {
    if (ts.isStructDeclaration(statement)) rewriteStruct(statement, edits, scope, mark);
    else if (ts.isFunctionDeclaration(statement)) rewriteCallable(statement, edits, rewriter);
  }
}

function warnOfDecorators(member: Ets.Node, edits: Edits): void {
  for (const { node, name } of decorationsOf(member))
    if (![FIELD_KINDS, HARMLESS, RUNNING, BUILDER, STYLE].some((known) => known.test(name)))
      edits.warn(node, `softbus does not know the decorator @${name}, and skips it.`);
}

function rewriteCallable(callable: Callable, edits: Edits, rewriter: ComponentRewriter): void {
  const { name, body, parameters } = callable;
  if (!name || !body) return;
  const isMethod = ets().isMethodDeclaration(callable);
  const isStyle = decorationNamed(callable, STYLE) !== undefined;
  const isUi =
    isStyle ||
    decorationNamed(callable, BUILDER) !== undefined ||
    (isMethod && /^(build|pageTransition)$/.test(name.getText()));
  if (isMethod) warnOfDecorators(callable, edits);
  if (isUi || isMethod) edits.dropDecorators(callable, RUNNING);
  if (isMethod && SILENT_CALLBACKS.has(name.getText()))
    edits.warn(name, silentCallbackMessage(name.getText()));
  if (isStyle) edits.text.appendLeft(parameters.pos, `${STYLED}, `);
  if (isStyle && !isMethod) edits.replace(name, functionNameOf(callable));
  if (isUi) rewriter.describe(body, extendedBy(callable));
  else rewriter.code(body);
}

function rewriteStruct(struct: Ets.StructDeclaration, edits: Edits, outer: Scope, mark: string): void {
  const ts = ets();
  const { name } = struct;
  if (!name) return;
  const members = struct.members.filter((member) => !isVirtual(member));
  const fields = members
    .filter(ts.isPropertyDeclaration)
    .filter(
      (field) =>
        ts.isIdentifier(field.name) && !(ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Static),
    );
  const scope = {
    ...withCallables(outer, members.filter(ts.isMethodDeclaration), true),
    fields: new Set(fields.map((field) => field.name.getText())),
  };
  const rewriter = new ComponentRewriter(edits, scope, mark);

  const keyword = edits.text.original.lastIndexOf('struct', name.getStart() - 1);
  edits.dropDecorators(struct);
  edits.text.update(keyword, keyword + 'struct'.length, 'class').appendLeft(name.end, ' extends $ui.Struct');
  for (const method of members.filter(ts.isMethodDeclaration)) bindIfLocal(struct, method, edits);
  for (const field of fields)
    rewriteField(field, edits, rewriter, decorationNamed(struct, /^CustomDialog$/) && name.text);
  for (const method of members.filter(ts.isMethodDeclaration)) rewriteCallable(method, edits, rewriter);
  for (const getter of members.filter(ts.isGetAccessorDeclaration)) edits.dropDecorators(getter, RUNNING);

  const entry = decorationNamed(struct, /^Entry$/);
  if (entry)
    edits.text.append(
      entryCode(name.text, entry.argument?.getText() ?? 'undefined', struct.getSourceFile().fileName),
    );
}

/** A @LocalBuilder keeps its `this` wherever it is passed. It is bound before any field can name it. */
function bindIfLocal(struct: Ets.StructDeclaration, method: Ets.MethodDeclaration, edits: Edits): void {
  if (!decorationNamed(method, /^LocalBuilder$/)) return;
  const name = method.name.getText();
  const opening = edits.text.original.indexOf('{', struct.name?.end);
  edits.text.appendLeft(opening + 1, ` $bound${name} = (this.${name} = this.${name}.bind(this));`);
}

/** `given` is the argument of @Entry: a storage, or options. */
function entryCode(struct: string, given: string, file: string): string {
  if (!given.startsWith('{')) return `\nexport const $entry = { struct: ${struct}, storage: ${given} };`;
  const path = file.replaceAll('\\', '/').replace(/^.*\/ets\/|^.*\/|\.ets$/g, '');
  return `
    const $options = ${given};
    export const $entry = { struct: ${struct}, storage: $options.useSharedStorage ? undefined : $options.storage };
    $ui.nameRoute($options.routeName, $entry, ${JSON.stringify(path)});`;
}

/** As against the controller of another dialog that this one opens. */
function isOwnController({ name, type, initializer }: Ets.PropertyDeclaration, dialog: string): boolean {
  const initial = initializer?.getText() ?? '';
  const built = /\bbuilder\s*:\s*([\w$]+)\s*\(/.exec(initial)?.[1] ?? dialog;
  return (
    `${type?.getText() ?? ''} ${initial}`.includes('CustomDialogController') &&
    (name.getText() === 'controller' || built === dialog)
  );
}

/** `@State x = 1` becomes `x = $ui.field(this, "x", {kind: "State"}, () => 1)`, so that a parent's value can take its place. */
function rewriteField(
  field: Ets.PropertyDeclaration,
  edits: Edits,
  rewriter: ComponentRewriter,
  dialog: string | undefined,
): void {
  const { name, type, initializer, exclamationToken } = field;
  warnOfDecorators(field, edits);
  const [state, watch] = [decorationNamed(field, FIELD_KINDS), decorationNamed(field, /^Watch$/)];
  const isController = dialog !== undefined && !state && isOwnController(field, dialog);
  const spec = [
    (state ?? isController) && `kind: "${(decorationNamed(field, /^Once$/) ?? state)?.name ?? 'Controller'}"`,
    state?.name === 'Consume' && initializer && 'hasDefault: true',
    state?.argument && `key: ${state.argument.getText()}`,
    watch?.argument && `watch: ${watch.argument.getText()}`,
  ];
  const call = `$ui.field(this, "${name.getText()}", { ${spec.filter(Boolean).join(', ')} }`;
  edits.dropDecorators(field);
  if (exclamationToken) edits.text.remove(exclamationToken.getStart(), exclamationToken.end);
  if (!initializer) {
    edits.text.appendLeft((type ?? field.questionToken ?? name).end, ` = ${call});`);
    return;
  }
  rewriter.code(initializer);
  edits.text.prependRight(initializer.getStart(), `${call}, () => (`).appendLeft(initializer.end, '));');
}
