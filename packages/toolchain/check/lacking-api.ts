import { catalogue } from '../../protocol/index.js';

/** Methods of contexts, windows and the like that softbus lacks. `softbus check` knows them only by name. */
export const LACKING_METHODS = new RegExp(
  `^(${[
    'startAbilityByType|openAtomicService|requestModalUIExtension|\\w+UIServiceExtensionAbility|getGroupDir',
    'setMissionIcon|setAbilityInstanceInfo|revokeDelegator|preStartMission|setSupportedProcessCache',
    'createSystemHspModuleResourceManager|preloadUIExtensionAbility',
    'get(Attached)?FrameNodeById|get(FrameNode|PageInfo)ByUniqueId|getFilteredInspectorTree(ById)?',
    'getComponentSnapshot|getDragController|snapshotSync|snapshotIgnorePrivacy|getTransitionController',
    'verifyAuthInfo|setUserOperation|replyUiAction|setHeartbeatPolicy|cloudSync',
  ].join('|')})$`,
);

/** A module that a device provides, as against a package, which is bundled with the app. */
export const isPlatformModule = (name: string): boolean =>
  /^@(ohos|system|kit|hms|arkts)\.|^lib[\w.+-]+\.so$/.test(name);

/**
 * Follows a use such as `@kit.IPCKit` → `rpc` → `MessageOption`, and names the first part of it that
 * softbus lacks. Undefined when it has them all.
 */
export function firstLacking(module: string, [member, ...deeper]: string[]): string | undefined {
  const kit = catalogue.kit(module);
  if (kit) {
    if (member === undefined) return undefined;
    const [source, part] = (Object.hasOwn(kit, member) ? kit[member] : undefined) ?? [];
    if (source === undefined) return `${module}.${member}`;
    return part === undefined ? firstLacking(source, deeper) : undefined;
  }
  const members = catalogue.module(module)?.members;
  if (!members) return module;
  return member === undefined || members.includes(member) || members.includes('default')
    ? undefined
    : `${module}.${member}`;
}

export const lacksMessage = (name: string): string => `softbus lacks ${name}. Using it throws error 801.`;

export const guardedMessage = (name: string): string =>
  `softbus lacks ${name}. canIUse is false for it, so the app goes without.`;

export const constantsMessage = (name: string): string =>
  `softbus lacks ${name}. This file only reads its constants, and gets placeholders.`;

export const missingPackageMessage = (name: string): string =>
  `the package ${name} was not found, or has no source. Using it throws error 801. Install it in the project, or pass --stand-in ${name}=FILE.`;
