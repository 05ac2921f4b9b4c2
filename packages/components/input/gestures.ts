// What an app describes its gestures with.
import { optionsIn } from '../../arkui/index.js';
import { valueIn } from '../enums/enums.js';

export type GestureKind = 'Tap' | 'LongPress' | 'Pan' | 'Pinch' | 'Swipe' | 'Rotation' | 'Group';

export class Gesture {
  readonly kind: GestureKind;
  readonly handlers: Record<string, unknown> = {};
  name: string | undefined;
  tools: unknown[] = [];
  readonly #options: unknown;

  constructor(kind: GestureKind, options: unknown) {
    [this.kind, this.#options] = [kind, options];
  }

  /** A PanGestureOptions may have changed since. */
  get options(): Record<string, unknown> {
    return this.#options instanceof PanGestureOptions ? this.#options.values : optionsIn(this.#options);
  }

  tag(name: string): this {
    this.name = name;
    return this;
  }
  allowedTypes(tools: unknown): this {
    this.tools = Array.isArray(tools) ? tools : [];
    return this;
  }
  onAction(handler: unknown): this {
    return this.#on('onAction', handler);
  }
  onActionStart(handler: unknown): this {
    return this.#on('onActionStart', handler);
  }
  onActionUpdate(handler: unknown): this {
    return this.#on('onActionUpdate', handler);
  }
  onActionEnd(handler: unknown): this {
    return this.#on('onActionEnd', handler);
  }
  onActionCancel(handler: unknown): this {
    return this.#on('onActionCancel', handler);
  }
  onCancel(handler: unknown): this {
    return this.#on('onCancel', handler);
  }

  #on(name: string, handler: unknown): this {
    this.handlers[name] = handler;
    return this;
  }
}

export const hasLongPress = (given: unknown): boolean =>
  given instanceof Gesture &&
  (given.kind === 'LongPress' || [given.options.gestures].flat().some(hasLongPress));

export const PAN_DISTANCE = 5;

export class PanGestureOptions {
  readonly values: Record<string, unknown>;

  constructor(values?: unknown) {
    this.values = { ...optionsIn(values) };
  }

  setDirection(direction: unknown): void {
    this.values.direction = direction;
  }
  setDistance(distance: unknown): void {
    this.values.distance = distance;
  }
  setFingers(fingers: unknown): void {
    this.values.fingers = fingers;
  }
  getDirection(): unknown {
    return this.values.direction ?? valueIn('PanDirection', 'All');
  }
  getDistance(): unknown {
    return this.values.distance ?? PAN_DISTANCE;
  }
}

/** In the order of `GestureControl.GestureType`. */
export const GESTURE_TYPES = [
  'Tap',
  'LongPress',
  'Pan',
  'Pinch',
  'Swipe',
  'Rotation',
  'Drag',
  'Click',
] as const;

const TYPE_NAMES =
  'TAP_GESTURE LONG_PRESS_GESTURE PAN_GESTURE PINCH_GESTURE SWIPE_GESTURE ROTATION_GESTURE DRAG CLICK';

const handlerOf = (kind: GestureKind): unknown =>
  class extends Gesture {
    constructor(options?: unknown) {
      super(kind, options);
    }
  };

export const GESTURE_GLOBALS: Record<string, unknown> = {
  ...Object.fromEntries(
    (['Tap', 'LongPress', 'Pan', 'Pinch', 'Swipe', 'Rotation'] as const).flatMap((kind) => [
      [`${kind}Gesture`, (options?: unknown) => new Gesture(kind, options)],
      [`${kind}GestureHandler`, handlerOf(kind)],
    ]),
  ),
  GestureGroup: (mode: unknown, ...gestures: unknown[]) => new Gesture('Group', { mode, gestures }),
  GestureGroupHandler: handlerOf('Group'),
  PanGestureOptions,
  GestureControl: { GestureType: Object.fromEntries(TYPE_NAMES.split(' ').map((name, at) => [name, at])) },
};
