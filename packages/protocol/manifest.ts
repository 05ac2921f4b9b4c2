export const DATASYNC = 'ohos.permission.DISTRIBUTED_DATASYNC';

/** Bundle and module names also name folders, so they can hold no separator and start with no dot. */
export const IDENTIFIER_PATTERN = /^[A-Za-z][\w.-]{0,127}$/;

export const ABILITY_TYPES = ['page', 'service', 'data', 'form'] as const;
export type AbilityType = (typeof ABILITY_TYPES)[number];

export interface AbilityManifest {
  /** The full name, which a Want must match. */
  name: string;
  moduleName: string;
  type: AbilityType;
  launchType: 'singleton' | 'standard';
  visible: boolean;
  /** What a caller must hold. */
  permissions: string[];
  label: string;
  description: string;
  /** The key of its script in the package; absent for a type that softbus does not run. */
  script?: string;
}

/** What a device knows of an app, whichever file format the project used. */
export interface AppManifest {
  bundleName: string;
  model: 'fa';
  vendor: string;
  versionCode: number;
  versionName: string;
  permissions: string[];
  abilities: AbilityManifest[];
}

export interface CompiledScript {
  /** A CommonJS body whose `require` is asked only for platform modules. */
  code: string;
  sourceMap: string;
}

/** What the toolchain makes and a device installs. */
export interface AppPackage {
  manifest: AppManifest;
  scripts: Record<string, CompiledScript>;
}

/** Finds an ability by its full name, else by a short one (`Foo` or `.Foo`) that only one ability has. */
export function findAbility(app: AppManifest, name: string, moduleName = ''): AbilityManifest | undefined {
  const candidates = app.abilities.filter(
    (ability) => moduleName === '' || ability.moduleName === moduleName,
  );
  const exact = candidates.find((ability) => ability.name === name);
  if (exact) return exact;
  const suffix = name.startsWith('.') ? name : `.${name}`;
  const matches = candidates.filter((ability) => `.${ability.name}`.endsWith(suffix));
  return matches.length === 1 ? matches[0] : undefined;
}
