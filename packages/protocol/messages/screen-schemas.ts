import * as z from 'zod';
import { MOUSE_BUTTONS, TOUCH } from '../input/pointer.js';
import { vectorSchema } from './canvas-schemas.js';
import { UI_KINDS, type UiEvent, type UiNode } from './screen.js';

const [text, number, flag] = [z.string().optional(), z.number().optional(), z.boolean().optional()];
const value = z.union([z.string(), z.number(), z.boolean()]);

const style = z.record(z.string(), z.string());
const timing = z.object({
  duration: z.number(),
  delay: z.number(),
  curve: z.array(z.number()),
  iterations: z.number(),
  direction: z.string(),
});

export const uiNodeSchema: z.ZodType<UiNode> = z.object({
  id: z.uint32(),
  type: z.string(),
  kind: z.enum(UI_KINDS),
  style: z.record(z.string(), z.string()),
  overlay: z.uint32().optional(),
  vector: vectorSchema.optional(),
  plan: z.string().optional(),
  children: z.array(z.uint32()),
  text,
  key: text,
  placeholder: text,
  image: text,
  picture: text,
  backgroundImage: text,
  borderImage: text,
  inputType: text,
  variant: text,
  selection: z.object({ start: z.number(), end: z.number(), revision: z.number() }).optional(),
  isFocusable: flag,
  isFocused: flag,
  focusRevision: number,
  takesKeys: flag,
  value: value.optional(),
  revision: number,
  min: number,
  max: number,
  step: number,
  maxLength: number,
  isDisabled: flag,
  isClickable: flag,
  isTouchable: flag,
  isHoverable: flag,
  isLongClickable: flag,
  spoken: text,
  description: text,
  options: z.array(z.string()).optional(),
  isMeasured: flag,
  drawing: number,
  stateStyles: z.record(z.string(), style).optional(),
  motions: z
    .array(z.object({ serial: z.number(), timing, from: style, to: style, endsAt: number }))
    .optional(),
  keyframes: z
    .object({
      serial: z.number(),
      frames: z.array(z.object({ offset: z.number().min(0).max(1), style })),
      timing,
      time: z.number(),
      since: z.number(),
      rate: z.number(),
    })
    .optional(),
  exit: z.object({ to: style, timing: timing.optional() }).optional(),
  takesSwipes: flag,
  takesLongPress: flag,
  scrolling: z
    .object({
      axis: z.enum(['x', 'y']),
      revision: z.number(),
      watched: z.array(z.uint32()),
      isSteered: flag,
      wantsSurvey: flag,
    })
    .optional(),
  scrollOffset: z.object({ x: z.number(), y: z.number() }).optional(),
});

const size = z.object({ width: z.number(), height: z.number() });
const place = z.tuple([z.int(), z.number(), z.number(), z.number(), z.number()]);

const event = z.object({ id: z.int() });
const point = { x: z.number(), y: z.number() };
const matrix = z.tuple([z.number(), z.number(), z.number(), z.number()]).optional();
const boxes = z.array(event.extend({ ...point, width: z.number(), height: z.number(), matrix })).optional();
const touchSample = z.object({
  phase: z.enum(['Down', 'Move', 'Up', 'Cancel', 'Wait']),
  finger: z.uint32().lt(TOUCH.fingers).optional(),
  ...point,
  after: z.number().min(0).max(TOUCH.longestPauseMs).optional(),
  boxes,
});

export const uiEventSchema: z.ZodType<UiEvent> = z.discriminatedUnion('type', [
  event.extend({ type: z.literal('click'), x: number, y: number }),
  event.extend({
    type: z.literal('touch'),
    phase: z.enum(['Down', 'Move', 'Up', 'Cancel']),
    x: z.number(),
    y: z.number(),
  }),
  event.extend({
    type: z.literal('change'),
    value: z.union([z.string().max(100_000), z.number(), z.boolean()]),
    isEchoed: flag,
    phase: z.enum(['Begin', 'Moving', 'Click', 'End']).optional(),
  }),
  event.extend({
    type: z.literal('pointer'),
    samples: z.array(touchSample).max(TOUCH.samples),
    isInWindow: flag,
  }),
  event.extend({
    type: z.literal('mouse'),
    action: z.enum(['Press', 'Release', 'Move', 'Leave']),
    button: z.enum(MOUSE_BUTTONS).optional(),
    ...point,
    boxes,
  }),
  event.extend({ type: z.literal('submit') }),
  event.extend({ type: z.literal('focus') }),
  event.extend({
    type: z.literal('key'),
    phase: z.enum(['Down', 'Up']),
    code: z.string().max(40),
    text: z.string().max(40).optional(),
    modifiers: z.array(z.string().max(10)).max(10).optional(),
  }),
  event.extend({ type: z.literal('selectText'), start: z.uint32(), end: z.uint32() }),
  event.extend({
    type: z.literal('clipboard'),
    action: z.enum(['Copy', 'Cut', 'Paste']),
    text: z.string().max(100_000),
  }),
  event.extend({
    type: z.literal('measured'),
    viewer: z.string().max(64),
    drawing: z.number(),
    rects: z.array(event.extend({ x: z.number(), y: z.number(), width: z.number(), height: z.number() })),
  }),
  event.extend({ type: z.literal('choose'), index: z.int() }),
  event.extend({
    type: z.literal('scroll'),
    revision: z.number(),
    x: z.number(),
    y: z.number(),
    survey: z.object({ view: size, content: size, places: z.array(place) }).optional(),
    wheel: number,
  }),
  event.extend({ type: z.literal('longPress') }),
  event.extend({
    type: z.literal('swipe'),
    direction: z.enum(['left', 'right', 'up', 'down']),
    distance: number,
  }),
]);
