import { canonicalModule, KIT_MEMBERS, KITS, PLATFORM_MODULES } from '../protocol/index.js';

/**
 * Follows a use such as `@kit.IPCKit` → `rpc` → `MessageOption`, and names the first part of it that
 * softbus lacks. Undefined when it has them all.
 */
export function firstLacking(module: string, [member, ...deeper]: string[]): string | undefined {
  const kit = KITS[module];
  if (kit) {
    if (member === undefined) return undefined;
    const flattened: readonly string[] = KIT_MEMBERS[module] ? PLATFORM_MODULES[KIT_MEMBERS[module]] : [];
    if (flattened.includes(member)) return undefined;
    return Object.hasOwn(kit, member) ? firstLacking(kit[member] ?? '', deeper) : `${module}.${member}`;
  }
  const canonical = canonicalModule(module);
  if (!canonical) return module;
  const members: readonly string[] = PLATFORM_MODULES[canonical];
  return member === undefined || members.includes(member) || members.includes('default')
    ? undefined
    : `${module}.${member}`;
}

export const lacksMessage = (name: string): string => `softbus lacks ${name}. Using it throws error 801.`;

export const missingPackageMessage = (name: string): string =>
  `the package ${name} was not found, or has no source. Using it throws error 801. Install it in the project, or pass --stand-in ${name}=FILE.`;
