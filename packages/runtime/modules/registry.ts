import { canonicalModule, HYPIUM_OBSERVER, KIT_MEMBERS, KITS } from '../../protocol/index.js';
import { observeHypium } from '../testing/hypium-observer.js';
import { IMPLEMENTATIONS } from './implementations.js';
import { refuseAsLacking, withLackingMembers } from './lacking.js';

const loaded = new Map<string, object>();

/** The `require` that compiled app code is given. */
export function requirePlatformModule(name: string): object {
  if (name === HYPIUM_OBSERVER) return { observeHypium };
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
  // What we lack altogether may be called or extended, as well as looked into.
  if (!canonical && kit.length === 0)
    return withLackingMembers(name, function () {
      refuseAsLacking(name);
    });
  const flattened = KIT_MEMBERS[name];
  const members = {
    ...(flattened && IMPLEMENTATIONS[flattened]),
    ...(canonical ? IMPLEMENTATIONS[canonical] : Object.fromEntries(kit)),
  } as {
    default?: object;
  };
  return members.default ?? withLackingMembers(name, members);
}
