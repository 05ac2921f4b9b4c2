// The kinds of card that a form ability declares, in either model.
import { dirname } from 'node:path';
import * as z from 'zod';
import { formActionsSchema, formDataSchema, type FormManifest } from '../../protocol/index.js';
import { designWidthOf, windowSchema } from './design-width.js';
import { findFile, savedPath } from './paths.js';
import { readSavedJson } from './saved-file.js';
import { metadataList, names, type Pages } from './source-module.js';

export const formSchema = z.object({
  name: z.string().min(1),
  description: z.string().default(''),
  isDefault: z.boolean().default(false),
  jsComponentName: z.string().default(''),
  defaultDimension: z.string().default('2*2'),
  supportDimensions: names,
  formVisibleNotify: z.boolean().default(false),
  updateEnabled: z.boolean().default(false),
  updateDuration: z.number().min(0).default(0),
  scheduledUpdateTime: z
    .string()
    .regex(/^(([01]?\d|2[0-3]):[0-5]?\d)?$/, 'expected a time such as 10:30')
    .default(''),
  displayName: z.string().catch(''),
  colorMode: z.string().catch('auto'),
  formConfigAbility: z.string().catch(''),
  isDynamic: z.boolean().catch(true),
  transparencyEnabled: z.boolean().catch(false),
  supportShapes: z.array(z.string()).catch(['rect']),
  metadata: metadataList,
  metaData: z.object({ customizeData: metadataList }).catch({ customizeData: [] }),
});

const profileSchema = z.object({
  forms: z.array(
    formSchema.extend({ src: z.string().default(''), uiSyntax: z.string().optional(), window: windowSchema }),
  ),
});

const pageSchema = z.object({ data: formDataSchema.default({}), actions: formActionsSchema.default({}) });

type Declared = z.infer<typeof formSchema>;
type Window = z.infer<typeof windowSchema>;

export interface Forms {
  forms: FormManifest[];
  /** By the form's name. */
  layouts: Pages;
}

interface Layout {
  /** Without its ending. */
  path: string;
  syntax: NonNullable<FormManifest['syntax']>;
  window: Window;
}

/** A JS card's first data and its actions are in the JSON file beside its markup. */
function manifestOf(declared: Declared, { path, syntax, window }: Layout): FormManifest {
  const { name, description, isDefault, defaultDimension, updateEnabled, updateDuration } = declared;
  const { displayName, jsComponentName, colorMode, formConfigAbility, isDynamic, supportShapes } = declared;
  const json = syntax === 'hml' ? findFile([`${path}.json`]) : undefined;
  const metadata = [...declared.metadata, ...declared.metaData.customizeData];
  return {
    name,
    description,
    isDefault,
    defaultDimension,
    updateEnabled,
    updateDuration,
    scheduledUpdateTime: declared.scheduledUpdateTime,
    visibleNotify: declared.formVisibleNotify,
    supportDimensions: [...new Set([defaultDimension, ...declared.supportDimensions])],
    ...(json ? readSavedJson(json, pageSchema) : { data: {}, actions: {} }),
    syntax,
    designWidth: designWidthOf(window),
    details: {
      displayName,
      jsComponentName,
      colorMode,
      formConfigAbility,
      isDynamic,
      supportShapes,
      transparencyEnabled: declared.transparencyEnabled,
      customizeData: Object.fromEntries(metadata.map((each) => [each.name, each.value])),
    },
  };
}

function formsOf<Form extends Declared>(all: Form[], layoutOf: (form: Form) => Layout): Forms {
  const fileOf = ({ path, syntax }: Layout): string | undefined =>
    findFile([`${path}.${syntax === 'hml' ? 'hml' : 'ets'}`]);
  return {
    forms: all.map((form) => manifestOf(form, layoutOf(form))),
    layouts: Object.fromEntries(all.map((form) => [form.name, fileOf(layoutOf(form))])),
  };
}

export const readFaForms = (
  configFile: string,
  all: Declared[],
  pageLists: { name: string; pages: string[]; window?: Window }[],
): Forms =>
  formsOf(all, ({ jsComponentName }) => {
    const list = pageLists.find(({ name }) => name === jsComponentName);
    const page = list?.pages[0] ?? 'pages/index/index';
    const path = savedPath(dirname(configFile), `js/${jsComponentName}/${page}`);
    return { path, syntax: 'hml', window: list?.window };
  });

export const readStageForms = (manifestFile: string, profile: string): Forms =>
  formsOf(readSavedJson(profile, profileSchema).forms, ({ src, uiSyntax, window }) => ({
    path: savedPath(dirname(manifestFile), src.replace(/^\//, '').replace(/\.(ets|hml)$/, '')),
    syntax: uiSyntax === 'arkts' || src.endsWith('.ets') ? 'arkts' : 'hml',
    window,
  }));
