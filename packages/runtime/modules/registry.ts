import { canonicalModule, HYPIUM_OBSERVER, isPlatformModule, KITS } from '../../protocol/index.js';
import { observeHypium } from '../testing/hypium-observer.js';
import { IMPLEMENTATIONS } from './implementations.js';
import { withLackingMembers } from './lacking.js';

const loaded = new Map<string, object>();

/** The `require` that compiled app code is given. */
export function requirePlatformModule(name: string): object {
  if (name === HYPIUM_OBSERVER) return { observeHypium };
  if (!isPlatformModule(name))
    throw new Error(`An app cannot load "${name}" while it runs. Import it instead.`);
  const canonical = canonicalModule(name) ?? name;
  const module = loaded.get(canonical) ?? present(canonical);
  loaded.set(canonical, module);
  return module;
}

/** What a default import gives: a class, or a namespace. */
function present(name: string): object {
  const kit = Object.entries(KITS[name] ?? {}).map(([member, module]) => [
    member,
    requirePlatformModule(module),
  ]);
  const canonical = canonicalModule(name);
  const members = { ...(canonical ? IMPLEMENTATIONS[canonical] : Object.fromEntries(kit)) } as {
    default?: object;
  };
  return members.default ?? withLackingMembers(name, members);
}
