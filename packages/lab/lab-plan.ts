import { dirname, resolve } from 'node:path';
import * as z from 'zod';
import {
  DEVICE_NAME_PATTERN,
  DEVICE_TYPES,
  describeIssue,
  failure,
  fileKeyOf,
  type DeviceType,
  type ScreenSize,
} from '../protocol/index.js';
import { readSavedJson, type BuildOptions, type BuiltProject } from '../toolchain/index.js';
import type { Home } from './home.js';
import { languageTagOf } from './language.js';
import { screenSizeOf } from './screen-size.js';

const DEFAULT_DEVICES = ['phone', 'tv', 'watch'];

export interface LabOptions extends BuildOptions {
  /** Without names or a file: the devices of the last lab in this home, else phone, tv and watch. */
  devices?: string[];
  /** A lab file, whose devices come before those named above. */
  file?: string;
  /** Projects for every device. */
  install?: string[];
  /** Grants every installed app what it declares. */
  grant?: boolean;
  /** Devices trust each other only once they have paired by PIN. */
  unpaired?: boolean;
  /** These two are for every device, whatever the lab file says. */
  language?: string;
  screen?: string;
}

/** A project's path, or a project that is built already. */
export type Installable = string | BuiltProject;

export interface PlannedDevice {
  name: string;
  /** Undefined keeps the type that the device has, or guesses it from the name. */
  type?: DeviceType;
  /** Undefined keeps the language, or the screen, that the device has. */
  language?: string;
  screen?: ScreenSize;
  install: Installable[];
}

export interface LabPlan extends BuildOptions {
  devices: PlannedDevice[];
  grant: boolean;
  unpaired?: boolean;
}

const projects = z.array(z.string()).default([]);
const language = z.string().optional();
const labFileSchema = z.strictObject({
  devices: z
    .array(
      z.strictObject({
        name: z.string(),
        type: z.enum(DEVICE_TYPES).optional(),
        language,
        screen: z.string().optional(),
        install: projects,
      }),
    )
    .min(1),
  language,
  install: projects,
  grant: z.boolean().default(false),
  unpaired: z.boolean().default(false),
  standIns: z.record(z.string(), z.string()).default({}),
});

export function readLabFile(file: string): LabPlan {
  const {
    devices,
    language: forAll,
    install,
    grant,
    unpaired,
    standIns,
  } = readSavedJson(file, labFileSchema);
  const beside = (project: string): string => resolve(dirname(file), project);
  return {
    grant,
    unpaired,
    standIns: Object.fromEntries(Object.entries(standIns).map(([name, path]) => [name, beside(path)])),
    devices: devices.map(({ screen, ...device }) => ({
      ...withScreen(inLanguage(device, device.language ?? forAll), screen),
      install: [...install, ...device.install].map(beside),
    })),
  };
}

/** Without a language, the device stays as it is. */
export const inLanguage = (device: PlannedDevice, tag: string | undefined): PlannedDevice =>
  tag === undefined ? device : { ...device, language: languageTagOf(tag) };

const withScreen = (device: PlannedDevice, size: string | undefined): PlannedDevice =>
  size === undefined ? device : { ...device, screen: screenSizeOf(size) };

const optionsSchema = z
  .object({
    devices: z.array(z.string()),
    file: z.string(),
    install: z.array(z.string()),
    grant: z.boolean(),
    unpaired: z.boolean(),
    language: z.string(),
    screen: z.string(),
    coverage: z.string().min(1),
    standIns: z.record(z.string(), z.string()),
  })
  .partial()
  .strict();

/** For options that come from a program, which may have no types. */
export function checkLabOptions(options: LabOptions): void {
  const { error } = optionsSchema.safeParse(options);
  if (error) throw failure('bad-option', describeIssue(error));
}

export function planLab(home: Home | undefined, options: LabOptions): LabPlan {
  const fromFile = options.file === undefined ? undefined : readLabFile(options.file);
  let names = options.devices ?? [];
  if (names.length === 0 && !fromFile) names = home?.members.read()?.devices ?? DEFAULT_DEVICES;
  const forAll = (options.install ?? []).map((project) => resolve(project));
  const devices = [...(fromFile?.devices ?? []), ...names.map((name) => ({ name, install: [] }))].map(
    (device): PlannedDevice => ({
      ...withScreen(inLanguage(device, options.language), options.screen),
      install: [...new Set([...device.install, ...forAll])],
    }),
  );
  checkDeviceNames(devices.map(({ name }) => name));
  return {
    devices,
    standIns: { ...fromFile?.standIns, ...options.standIns },
    grant: options.grant === true || fromFile?.grant === true,
    unpaired: options.unpaired === true || fromFile?.unpaired === true,
  };
}

export function checkDeviceNames(names: string[]): void {
  // Names are folders, and many file systems ignore case.
  const seen = new Set<string>();
  for (const name of names) {
    if (!DEVICE_NAME_PATTERN.test(name))
      throw failure('bad-device-name', name, 'it is too long or has other characters');
    if (seen.has(fileKeyOf(name))) throw failure('bad-device-name', name, 'it is given twice');
    seen.add(fileKeyOf(name));
  }
}

/** "tv", "tv2" and "kitchen-tv" are televisions. A name that says nothing is a phone. */
export function typeFromName(name: string): DeviceType {
  const words = name.toLowerCase().split(/[^a-z]+/);
  return DEVICE_TYPES.find((type) => words.includes(type)) ?? 'phone';
}
