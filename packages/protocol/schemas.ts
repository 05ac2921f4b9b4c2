// What a device checks on arrival. An ability's thread trusts its device, and so never loads zod.
import { z } from 'zod';
import type { BodyOf, CheckBody } from './control-peer.js';
import { DEVICE_NAME_PATTERN, DEVICE_TYPES } from './devices.js';
import { isFailure, ProtocolError, type Failure } from './errors.js';
import { LIMITS } from './limits.js';
import { LOG_LEVELS } from './log-record.js';
import { ABILITY_TYPES, IDENTIFIER_PATTERN, type AppManifest, type AppPackage } from './manifest.js';
import type { DeviceMessages, LinkHello, LinkMessages, ThreadHello } from './messages.js';
import { pack } from './packing.js';
import type { Want, WantValue } from './want.js';

/** The first problem, as "field: what is wrong". */
export function describeIssue(error: z.ZodError): string {
  const [issue] = error.issues;
  const field = z.core.toDotPath(issue?.path ?? []);
  return `${field === '' ? '' : `${field}: `}${issue?.message ?? 'not valid'}`;
}

const id = z.uint32();
const strings = z.array(z.string());
const identifier = z.string().regex(IDENTIFIER_PATTERN);
const element = z.object({
  deviceId: z.string(),
  bundleName: z.string(),
  abilityName: z.string(),
  moduleName: z.string(),
});
const objectRef = z.object({ host: z.enum(['sender', 'receiver', 'nobody']), id, descriptor: z.string() });
const testName = z.object({ suite: z.string(), name: z.string() });
const caller = z.object({ bundleName: identifier, permissions: strings });

const wantSchema: z.ZodType<Want> = element
  .extend({
    uri: z.string(),
    type: z.string(),
    action: z.string(),
    entities: strings,
    flags: z.number(),
    // Unpacking has already refused whatever is not plain data.
    parameters: z.record(z.string(), z.custom<WantValue>()),
  })
  // Twice an app's limit, which leaves room for what a device adds.
  .refine((want) => pack(want).length <= 2 * LIMITS.wantBytes, 'too large');

export const appManifestSchema: z.ZodType<AppManifest> = z.object({
  bundleName: identifier,
  model: z.literal('fa'),
  vendor: z.string(),
  versionCode: z.number(),
  versionName: z.string(),
  permissions: strings,
  abilities: z.array(
    z.object({
      name: z.string(),
      moduleName: identifier,
      type: z.enum(ABILITY_TYPES),
      launchType: z.enum(['singleton', 'standard']),
      visible: z.boolean(),
      permissions: strings,
      label: z.string(),
      description: z.string(),
      script: identifier.optional(),
    }),
  ),
});

export const appPackageSchema: z.ZodType<AppPackage> = z
  .object({
    manifest: appManifestSchema,
    scripts: z.record(identifier, z.object({ code: z.string(), sourceMap: z.string() })),
  })
  .refine(
    ({ manifest, scripts }) =>
      manifest.abilities.every(({ script }) => !script || Object.hasOwn(scripts, script)),
    "an ability's script is missing",
  );

export const linkHelloSchema: z.ZodType<LinkHello> = z.object({
  version: z.number(),
  name: z.string().regex(DEVICE_NAME_PATTERN),
  type: z.enum(DEVICE_TYPES),
  boot: z.string().max(64),
});

export const threadHelloSchema: z.ZodType<ThreadHello> = z.object({ token: z.string() });

function checker<Contract>(schemas: {
  [Type in keyof Contract]: z.ZodType<BodyOf<Contract, Type>>;
}): CheckBody {
  return (type, body) => {
    const result = schemas[type as keyof Contract].safeParse(body);
    if (result.success) return result.data;
    throw new ProtocolError(`a malformed "${type}" message (${describeIssue(result.error)})`);
  };
}

export const checkLinkMessage = checker<LinkMessages>({
  start: z.object({ want: wantSchema, caller }),
  connect: z.object({ connection: id, want: wantSchema, caller }),
  disconnect: z.object({ connection: id }),
  connected: z.object({ connection: id, element, object: objectRef }),
  refused: z.object({ connection: id, failure: z.custom<Failure>(isFailure) }),
  disconnected: z.object({ connection: id }),
});

export const checkDeviceMessage = checker<DeviceMessages>({
  start: z.object({ want: wantSchema }),
  connect: z.object({ connection: id, want: wantSchema }),
  disconnect: z.object({ connection: id }),
  terminateSelf: z.null(),
  publish: z.object({ object: objectRef }),
  requestPermissions: z.object({ permissions: strings }),
  listApps: z.null(),
  log: z.object({
    level: z.enum(LOG_LEVELS),
    message: z.string(),
    source: z.enum(['app', 'softbus']),
    tag: z.string().optional(),
  }),
  toast: z.object({ message: z.string() }),
  test: z.discriminatedUnion('type', [
    z.object({ type: z.enum(['alive', 'ended']) }),
    z.object({ type: z.literal('planned'), cases: z.array(testName) }),
    testName.extend({ type: z.literal('started') }),
    testName.extend({
      type: z.literal('finished'),
      outcome: z.enum(['passed', 'failed', 'skipped']),
      milliseconds: z.number(),
      problems: strings,
    }),
    z.object({ type: z.enum(['problem', 'aborted']), message: z.string() }),
  ]),
  crashed: z.object({ summary: z.string(), stack: z.string() }),
});
