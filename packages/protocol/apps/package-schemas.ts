// What a device checks of a package that it is given, and of a manifest that it has stored.
import * as z from 'zod';
import {
  ABILITY_TYPES,
  ASSET_PATTERN,
  IDENTIFIER_PATTERN,
  type AppManifest,
  type AppPackage,
  type SkillUri,
} from './manifest.js';
import { fitsBeside } from '../names.js';
import type { WantValue } from '../messages/want.js';

const strings = z.array(z.string());
const identifier = z.string().regex(IDENTIFIER_PATTERN);
const text = z.object({
  written: z.string(),
  value: z.string(),
  id: z.number(),
  variants: z.record(z.string(), z.string()).optional(),
});
const part = z.string().optional();

const skillUri: z.ZodType<SkillUri> = z.object({
  scheme: part,
  host: part,
  port: part,
  path: part,
  pathStartWith: part,
  pathRegex: part,
  type: part,
});

export const formDataSchema = z.record(z.string(), z.custom<WantValue>());
export const formActionSchema = z.object({
  action: z.string().default('router'),
  bundleName: part,
  moduleName: part,
  abilityName: part,
  uri: part,
  params: z.custom<WantValue>().optional(),
  want: z
    .object({
      bundleName: z.string(),
      moduleName: z.string(),
      abilityName: z.string(),
      action: z.string(),
      entities: strings,
      uri: z.string(),
      type: z.string(),
      parameters: formDataSchema,
    })
    .partial()
    .optional()
    .catch(undefined),
});
export const formActionsSchema = z.record(z.string(), formActionSchema);

const designWidth = z.union([z.number().positive(), z.literal('auto')]).optional();

const form = z.object({
  name: z.string(),
  description: z.string(),
  isDefault: z.boolean(),
  defaultDimension: z.string(),
  supportDimensions: strings,
  visibleNotify: z.boolean(),
  updateEnabled: z.boolean(),
  updateDuration: z.number(),
  scheduledUpdateTime: z.string(),
  data: formDataSchema,
  actions: formActionsSchema,
  syntax: z.enum(['hml', 'arkts']).optional(),
  designWidth,
  details: z
    .object({
      displayName: z.string(),
      jsComponentName: z.string(),
      colorMode: z.string(),
      formConfigAbility: z.string(),
      isDynamic: z.boolean(),
      transparencyEnabled: z.boolean(),
      supportShapes: strings,
      customizeData: z.record(z.string(), z.string()),
    })
    .optional(),
});

const details = {
  srcEntry: part,
  uri: part,
  className: part,
  capabilities: strings.optional(),
  iconId: z.number().optional(),
  isForTests: z.boolean().optional(),
  icon: part,
  metadata: z.array(z.object({ name: z.string(), value: z.string(), resource: z.string() })).optional(),
};

const ability = z.object({
  ...details,
  name: z.string(),
  moduleName: identifier,
  model: z.enum(['fa', 'stage']),
  type: z.enum(ABILITY_TYPES),
  launchType: z.enum(['singleton', 'standard', 'specified']),
  visible: z.boolean(),
  continuable: z.boolean(),
  continueType: strings.optional(),
  continueBundleName: strings.optional(),
  excludeFromMissions: z.boolean().optional(),
  unclearable: z.boolean().optional(),
  permissions: strings,
  skills: z.array(z.object({ actions: strings, entities: strings, uris: z.array(skillUri) })),
  backgroundModes: strings,
  label: text,
  description: text,
  data: z
    .object({ authority: z.string(), readPermission: z.string(), writePermission: z.string() })
    .optional(),
  forms: z.array(form).optional(),
  cardScript: identifier.optional(),
  extensionType: part,
  allowList: strings.optional(),
  orientation: part,
  windowModes: strings.optional(),
  designWidth,
  windowLimits: z.record(z.string(), z.number()).optional(),
  script: identifier.optional(),
  problem: part,
});

export const appManifestSchema: z.ZodType<AppManifest> = z.object({
  bundleName: identifier,
  label: text,
  vendor: z.string(),
  versionCode: z.number(),
  versionName: z.string(),
  minCompatibleVersionCode: z.number().optional(),
  apiLevel: z.number().optional(),
  compatibleApiLevel: z.number().optional(),
  icon: part,
  iconId: z.number().optional(),
  description: text.optional(),
  bundleType: part,
  permissions: strings,
  modules: z.array(
    z.object({
      ...details,
      name: identifier,
      type: z.string(),
      mainAbility: z.string(),
      deviceTypes: strings,
      stage: ability.optional(),
      description: text.optional(),
      permissions: strings.optional(),
      permissionRequests: z
        .array(
          z.object({
            name: z.string(),
            reason: text,
            usedScene: z.object({ abilities: strings, when: z.string() }),
          }),
        )
        .optional(),
      querySchemes: strings.optional(),
      installationFree: z.boolean().optional(),
      libraries: strings.optional(),
      origins: strings.optional(),
    }),
  ),
  abilities: z.array(ability),
});

export const appResourcesSchema = z.array(
  z.object({
    id: z.number(),
    builtId: z.number().optional(),
    moduleName: z.string(),
    type: z.string(),
    name: z.string(),
    value: z.string(),
    variants: z.record(z.string(), z.string()).optional(),
  }),
);

export const appPackageSchema: z.ZodType<AppPackage> = z
  .object({
    manifest: appManifestSchema,
    scripts: z.record(identifier, z.object({ code: z.string(), sourceMap: z.string() })),
    resources: appResourcesSchema,
    assets: z.record(z.string().regex(ASSET_PATTERN), z.string()),
    upload: z.uuid().optional(),
    origin: part,
  })
  .refine(
    ({ manifest, scripts }) =>
      manifest.abilities
        .flatMap(({ script, cardScript }) => [script, cardScript])
        .every((script) => !script || Object.hasOwn(scripts, script)),
    "an ability's script is missing",
  )
  .refine(
    ({ scripts }) =>
      Object.keys(scripts)
        .map((name) => `${name}.js`)
        .every((file, index, files) => fitsBeside(file, files.slice(0, index))),
    "two scripts' names differ only in case, or one is a name that Windows reserves",
  );
