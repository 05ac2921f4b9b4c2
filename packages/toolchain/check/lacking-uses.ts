import { join } from 'node:path';
import type { BuildOptions } from '../compile/package-builder.js';
import { replacedMembers } from '../compile/replaced-members.js';
import { resolveLibrary } from '../project/libraries.js';
import { findFolder, findSource, upwardsFrom } from '../project/paths.js';
import { guardedPlaces } from './guards.js';
import {
  constantsMessage,
  firstLacking,
  guardedMessage,
  isPlatformModule,
  LACKING_METHODS,
  lacksMessage,
  missingPackageMessage,
} from './lacking-api.js';

export interface LackingUse {
  /** What the compiler says of the same thing, knowing only that it is imported. */
  warning: string;
  message: string;
  index: number;
}

const IMPORT = /\bimport\s+(?!type\b)([^'";]+?)\s*from\s*['"]([^'"]+)['"]/g;

const isMissingPackage = (name: string, folder: string): boolean =>
  !/^\.|^BuildProfile$|^(@ohos\/(hypium|hamock)|hypium|deccjsunit)\b/.test(name) &&
  !resolveLibrary(name, folder) &&
  ![...upwardsFrom(folder)].some(
    (above) => findFolder(join(above, 'node_modules', name)) ?? findSource(join(above, 'node_modules', name)),
  );

/** What an import clause binds: each local name, with the member that it stands for, if any. */
function bindingsOf(clause: string): [local: string, path: string[]][] {
  const [, outside = '', inside = ''] = /^([^{]*)(?:\{([^}]*)\})?/.exec(clause) ?? [];
  const whole = outside.replace(/\*\s*as\b/, '').match(/[\w$]+/g) ?? [];
  const named = inside.split(',').flatMap((item) => {
    const [, member, local = member] = /^\s*([\w$]+)(?:\s+as\s+([\w$]+))?\s*$/.exec(item) ?? [];
    return member && local ? [[local, [member]] as [string, string[]]] : [];
  });
  return [...whole.map((local): [string, string[]] => [local, []]), ...named];
}

/** One use of each lacking thing. A name that is only a type does not count, as it is gone once compiled. */
export function lackingUses(
  source: string,
  code: string,
  folder: string,
  { standIns = {} }: BuildOptions,
): LackingUse[] {
  const uses = new Map<string, LackingUse>();
  const isGuarded = guardedPlaces(source, code);
  const note = (name: string | undefined, index: number, isConstant = false): void => {
    if (name === undefined) return;
    const describe = isGuarded(index) ? guardedMessage : isConstant ? constantsMessage : lacksMessage;
    const [use, known] = [{ warning: lacksMessage(name), message: describe(name), index }, uses.get(name)];
    // The first use that throws is the one to name.
    if (!known || (known.message !== known.warning && use.message === use.warning)) uses.set(name, use);
  };
  for (const { 1: clause = '', 2: module = '', index } of source.matchAll(IMPORT)) {
    if (Object.hasOwn(standIns, module) || !code.startsWith('import', index)) continue;
    if (!isPlatformModule(module)) {
      const message = missingPackageMessage(module);
      if (isMissingPackage(module, folder) && !uses.has(module))
        uses.set(module, { warning: message, message, index });
      continue;
    }
    const replaced = replacedMembers(module, Object.keys(standIns));
    for (const [local, path] of bindingsOf(clause)) {
      const name = local.replaceAll('$', '\\$');
      // Without scopes, a variable of the same name cannot be told from the import. Compiled code is checked exactly.
      const isShadowed = new RegExp(
        String.raw`\b(let|const|var)\s+${name}\b|[(,]\s*${name}\s*(:|\)\s*=>)`,
      ).test(code);
      const reference = new RegExp(
        String.raw`(\b(?:new|extends)\s+)?(?<![\w$.#])${name}((?:\s*\.\s*[\w$]+)*)(\s*\()?`,
        'g',
      );
      for (const { 1: keyword, 2: chain = '', 3: call, index: at } of code.matchAll(reference)) {
        const members = chain.match(/[\w$]+/g) ?? [];
        // A type is at most `module.Type`, and its name has both cases.
        const isValue =
          keyword ?? call ?? (members.length > 1 || /^([a-z]|[A-Z\d_]+$)/.test(members[0] ?? ''));
        if (replaced.has(path[0] ?? members[0] ?? '')) continue;
        const isConstant = !keyword && !call && /^[A-Z][A-Z\d_]+$/.test(members.at(-1) ?? '');
        if (isValue && !isShadowed) note(firstLacking(module, [...path, ...members]), at, isConstant);
      }
    }
  }
  for (const { 1: self, 2: method = '', index } of code.matchAll(/(\bthis\s*)?\.\s*([\w$]+)\s*\(/g)) {
    // A method on `this` is the app's own.
    if (LACKING_METHODS.test(method) && !self) note(`the method ${method}`, index);
  }
  return [...uses.values()];
}
