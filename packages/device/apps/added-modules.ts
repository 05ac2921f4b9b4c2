// Modules of one bundle add up, as HAPs do on a device.
import {
  appResourceBlock,
  fileKeyOf,
  RESOURCE_BLOCK,
  type AbilityManifest,
  type AppManifest,
  type AppPackage,
  type AppResource,
  type ManifestText,
  type ModuleManifest,
} from '../../protocol/index.js';

/** A package with the installed modules that stay. It holds neither their scripts nor their images. */
export interface Combined {
  appPackage: AppPackage;
  /** From the name that each such script has in the installed app to its new one. */
  keptScripts: Map<string, string>;
}

/** Those of another name that are known to come from another project. */
export function modulesToKeep(installed: AppManifest, { manifest, origin }: AppPackage): ModuleManifest[] {
  if (origin === undefined) return [];
  return installed.modules.filter(
    ({ name, origins }) =>
      origins?.includes(origin) === false && !manifest.modules.some((module) => module.name === name),
  );
}

const withAbilities = (
  { modules, abilities }: Pick<AppManifest, 'modules' | 'abilities'>,
  change: (ability: AbilityManifest) => AbilityManifest,
): Pick<AppManifest, 'modules' | 'abilities'> => ({
  modules: modules.map((module) => ({ ...module, stage: module.stage && change(module.stage) })),
  abilities: abilities.map(change),
});

const blockOf = (id: number): number => Math.floor(id / RESOURCE_BLOCK);

/** Gives each block that it is asked about one that is not taken, and the same one each time. */
function blockMover(taken: Set<number>): (id: number) => number {
  const moves = new Map<number, number>();
  return (id) => {
    if (id === 0) return id;
    const from = blockOf(id);
    let to = moves.get(from);
    if (to === undefined) {
      for (to = from; taken.has(to);) to = appResourceBlock(to + 1);
      moves.set(from, to);
      taken.add(to);
    }
    return id + (to - from) * RESOURCE_BLOCK;
  };
}

/**
 * Every package numbers its resources from the same start. The new ones move, since an app may have stored an id.
 * The platform's build keeps apart only the modules of one project, so those of another answer to their old ids too.
 */
function renumbered(
  { manifest, resources, ...rest }: AppPackage,
  kept: AppResource[],
  isOtherProject: boolean,
): AppPackage {
  const move = blockMover(new Set(kept.map(({ id }) => blockOf(id))));
  const text = (each: ManifestText): ManifestText => ({ ...each, id: move(each.id) });
  const moved = <Item extends { iconId?: number; description?: ManifestText }>(item: Item): Item => ({
    ...item,
    iconId: item.iconId && move(item.iconId),
    description: item.description && text(item.description),
  });
  const renumberedResources = resources.map((each) => ({
    ...each,
    id: move(each.id),
    ...(isOtherProject && move(each.id) !== each.id && { builtId: each.id }),
  }));
  const { modules, abilities } = withAbilities(manifest, (each) => ({
    ...moved(each),
    label: text(each.label),
  }));
  return {
    ...rest,
    resources: renumberedResources,
    manifest: {
      ...moved(manifest),
      label: text(manifest.label),
      modules: modules.map((module) => ({
        ...moved(module),
        permissionRequests: module.permissionRequests?.map((each) => ({
          ...each,
          reason: text(each.reason),
        })),
      })),
      abilities,
    },
  };
}

const hasEntry = (modules: ModuleManifest[]): boolean => modules.some(({ type }) => type === 'entry');

export function combine(
  installed: Pick<AppPackage, 'manifest' | 'resources'>,
  modules: ModuleManifest[],
  given: AppPackage,
): Combined {
  const stays = ({ moduleName }: { moduleName: string }): boolean =>
    modules.some(({ name }) => name === moduleName);
  const resources = installed.resources.filter(stays);
  const origins = given.manifest.modules.flatMap((module) => module.origins ?? []);
  const isOtherProject = !modules.some((module) => module.origins?.some((each) => origins.includes(each)));
  const added = renumbered(given, resources, isOtherProject);

  const keptScripts = new Map<string, string>();
  const taken = new Set(Object.keys(added.scripts).map(fileKeyOf));
  const renamed = (script: string): string => {
    for (let count = 0; !keptScripts.has(script); count++)
      if (!taken.has(`kept-${count}`)) keptScripts.set(script, `kept-${count}`);
    const name = keptScripts.get(script) ?? script;
    taken.add(name);
    return name;
  };
  const kept = withAbilities(
    { modules, abilities: installed.manifest.abilities.filter(stays) },
    (ability) => ({
      ...ability,
      script: ability.script && renamed(ability.script),
      ...(ability.cardScript && { cardScript: renamed(ability.cardScript) }),
    }),
  );

  // A Want that names no module goes to the first that fits, which installing again must not change.
  const order = [...installed.manifest.modules, ...added.manifest.modules].map(({ name }) => name);
  const inOrder = (a: string, b: string): number => order.indexOf(a) - order.indexOf(b);
  const { label, icon, iconId, description } =
    hasEntry(modules) && !hasEntry(added.manifest.modules) ? installed.manifest : added.manifest;
  const manifest = {
    ...added.manifest,
    label,
    icon,
    iconId,
    description,
    permissions: [
      ...new Set([...modules.flatMap(({ permissions = [] }) => permissions), ...added.manifest.permissions]),
    ],
    modules: [...kept.modules, ...added.manifest.modules].sort((a, b) => inOrder(a.name, b.name)),
    abilities: [...kept.abilities, ...added.manifest.abilities].sort((a, b) =>
      inOrder(a.moduleName, b.moduleName),
    ),
  };
  return { appPackage: { ...added, manifest, resources: [...resources, ...added.resources] }, keptScripts };
}
