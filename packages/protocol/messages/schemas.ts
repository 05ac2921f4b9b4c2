// What a device checks on arrival. An ability's thread trusts its device, and so never loads zod.
import * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import type { BodyOf, CheckBody } from '../wire/control-peer.js';
import { isSavedObject, type SavedObject } from '../data/objects.js';
import { DEVICE_ID_PATTERN, DEVICE_NAME_PATTERN, DEVICE_TYPES } from './devices.js';
import { isFailure, ProtocolError, type Failure } from '../errors.js';
import { PROTOCOL_VERSION } from '../wire/frames.js';
import { LIMITS } from '../limits.js';
import { LOG_LEVELS } from './log-record.js';
import { IDENTIFIER_PATTERN } from '../apps/manifest.js';
import type {
  ContinueAnswer,
  DeviceMessages,
  LinkHello,
  LinkMessages,
  SpareRemark,
  ThreadHello,
} from './messages.js';
import { ROUTES_FEATURE } from '../wire/route-signals.js';
import { pack } from '../wire/packing.js';
import { drawingPatchSchema } from './canvas-schemas.js';
import { uiEventSchema, uiNodeSchema } from './screen-schemas.js';
import { LINK_TOPICS } from './topics.js';
import { CONNECT_ACTIONS, START_ACTIONS, type AbilityResult, type Want, type WantValue } from './want.js';

/** The first problem, as "field: what is wrong". */
export function describeIssue(error: z.ZodError): string {
  const [issue] = error.issues;
  const field = toDotPath(issue?.path ?? []);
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
export const topicSchema = z.object({ topic: z.string(), type: z.string(), body: z.unknown() });
const caller = z.object({ bundleName: identifier, permissions: strings });

// Unpacking has already refused whatever is not plain data.
const parameters = z.record(z.string(), z.custom<WantValue>());

const wantSchema: z.ZodType<Want> = element
  .extend({
    uri: z.string(),
    type: z.string(),
    action: z.string(),
    entities: strings,
    flags: z.number(),
    parameters,
  })
  // Twice an app's limit, which leaves room for what a device adds.
  .refine((want) => pack(want).length <= 2 * LIMITS.wantBytes, 'too large');

/** For topics, whose checks live with their handlers. */
export const sharedSchemas = { want: wantSchema, caller, element, parameters, identifier };

export const abilityResultSchema: z.ZodType<AbilityResult> = z.object({
  resultCode: z.number(),
  want: wantSchema,
});

export const savedObjectSchema = z.custom<SavedObject>(isSavedObject);

export const continueAnswerSchema: z.ZodType<ContinueAnswer> = z.union([
  z.object({ parameters, objects: z.array(savedObjectSchema).optional() }),
  z.object({ refusal: z.string() }),
]);

export const continueOrderSchema = z.object({
  destination: z.string(),
  missionId: z.number().optional(),
  bundleName: z.string().optional(),
  sourceBundle: z.string().optional(),
  continueType: z.string().optional(),
  parameters,
});

export const deviceInfoSchema = z.object({
  id: z.string().regex(DEVICE_ID_PATTERN),
  name: z.string().regex(DEVICE_NAME_PATTERN),
  type: z.enum(DEVICE_TYPES),
});

/** What was added to version 1. An unknown message closes a link, so a peer is sent only what it lists. */
export const LINK_FEATURES = ['paused', 'resting', ROUTES_FEATURE, ...LINK_TOPICS];

export const linkHelloSchema: z.ZodType<LinkHello> = deviceInfoSchema
  .omit({ id: true })
  .extend({ version: z.number(), epoch: z.string().max(64), features: z.array(z.string()).optional() });

/** Says so if a hello is of another protocol version, whatever else it holds. */
export function versionMismatch(hello: unknown): string | undefined {
  const { version } = (hello ?? {}) as { version?: unknown };
  if (typeof version !== 'number' || version === PROTOCOL_VERSION) return undefined;
  return `it speaks protocol version ${version} and this device speaks ${PROTOCOL_VERSION}; upgrade the older softbus`;
}

export const threadHelloSchema: z.ZodType<ThreadHello> = z.object({ token: z.string() });

export function checker<Contract>(schemas: {
  [Type in keyof Contract]: z.ZodType<BodyOf<Contract, Type>>;
}): CheckBody {
  return (type, body) => {
    if (!Object.hasOwn(schemas, type)) throw new ProtocolError('a message of an unknown type');
    const result = schemas[type as keyof Contract].safeParse(body);
    if (result.success) return result.data;
    throw new ProtocolError(`a malformed "${type}" message (${describeIssue(result.error)})`);
  };
}

export const checkLinkMessage = checker<LinkMessages>({
  topic: topicSchema,
  start: z.object({ action: z.enum(START_ACTIONS), want: wantSchema, caller }),
  continueMission: z.object({ order: continueOrderSchema, caller }),
  connect: z.object({
    connection: id,
    action: z.enum(CONNECT_ACTIONS).exclude(['embed']),
    want: wantSchema,
    caller,
  }),
  disconnect: z.object({ connection: id }),
  connected: z.object({ connection: id, element, object: objectRef }),
  refused: z.object({ connection: id, failure: z.custom<Failure>(isFailure) }),
  disconnected: z.object({ connection: id }),
  echo: z.null(),
  unpaired: z.null(),
  paused: z.object({ isPaused: z.boolean() }),
});

const logLine = z.object({
  level: z.enum(LOG_LEVELS),
  message: z.string(),
  source: z.enum(['app', 'softbus']),
  tag: z.string().optional(),
});
const testEvent = z.discriminatedUnion('type', [
  z.object({ type: z.enum(['alive', 'ended']) }),
  z.object({ type: z.literal('planned'), cases: z.array(testName) }),
  testName.extend({ type: z.literal('started') }),
  testName.extend({
    type: z.literal('finished'),
    outcome: z.enum(['passed', 'failed', 'skipped']),
    milliseconds: z.number(),
    problems: strings,
  }),
  z.object({ type: z.enum(['noted', 'problem', 'aborted']), message: z.string() }),
]);
const numberedRemark = z.object({
  number: z.int(),
  remark: z.union([
    z.object({ log: logLine, instance: id.optional() }),
    z.object({ toast: z.string() }),
    z.object({ test: testEvent }),
  ]),
});

export const spareRemarkSchema: z.ZodType<SpareRemark> = numberedRemark.extend({ token: z.string() });

export const checkDeviceMessage = checker<DeviceMessages>({
  topic: topicSchema,
  start: z.object({
    action: z.enum(START_ACTIONS).exclude(['continue']),
    asCaller: z.boolean().optional(),
    want: wantSchema,
    instance: id.optional(),
  }),
  connect: z.object({
    connection: id,
    action: z.enum(CONNECT_ACTIONS),
    want: wantSchema,
    predatesCallRules: z.boolean().optional(),
  }),
  disconnect: z.object({ connection: id }),
  terminateSelf: z.object({ instance: id, result: abilityResultSchema.optional() }),
  terminateApp: z.null(),
  restartApp: z.object({ want: wantSchema }),
  clearAppData: z.null(),
  listMissions: z.null(),
  backgroundTasks: z.object({
    instance: id,
    tasks: z.array(z.object({ mode: z.string(), reason: z.string().optional() })),
  }),
  publish: z.object({ instance: id, object: objectRef }),
  pair: z.object({ deviceId: z.string() }),
  unpair: z.object({ deviceId: z.string() }),
  updateForm: z.object({ formId: z.string(), data: parameters }),
  setFormRefresh: z.object({ formId: z.string(), minutes: z.number() }),
  draw: z.object({
    instance: id,
    nodes: z.array(uiNodeSchema),
    removed: z.array(id),
    canvases: z.array(drawingPatchSchema).optional(),
    isLast: z.boolean(),
  }),
  uiElements: z.object({ skipsBounds: z.boolean() }),
  uiFront: z.null(),
  uiEvent: uiEventSchema,
  uiKey: z.object({ key: z.enum(['back', 'home']) }),
  echo: z.null(),
  listApps: z.null(),
  topAbility: z.null(),
  moveAbility: z.object({ instance: id, to: z.enum(['front', 'back']) }),
  manageApp: z.object({ action: z.enum(['kill', 'clearData', 'uninstall']), bundle: z.string() }),
  log: logLine,
  remark: numberedRemark,
  crashed: z.object({ instance: id.optional(), summary: z.string(), stack: z.string() }),
});
