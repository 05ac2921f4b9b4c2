// What an ability's thread says is on its screen, and what comes back.
import type { Drawing, DrawingPatch, DrawingSummary } from './canvas.js';
import type { Vector } from './vector.js';
import type { ScrollEvent, UiScrolling } from './scrolling.js';
import type { MOUSE_BUTTONS, TouchSample, UiBox } from '../input/pointer.js';

export const UI_KINDS = [
  'box',
  'text',
  'span',
  'button',
  'image',
  'input',
  'textarea',
  'checkbox',
  'radio',
  'switch',
  'slider',
  'progress',
  'canvas',
  'vector',
  'labelled',
  'scrim',
] as const;

/** The few ways in which the console draws. Every component is one of them, with a style. */
export type UiKind = (typeof UI_KINDS)[number];

export interface UiNode {
  id: number;
  /** The component's name. */
  type: string;
  kind: UiKind;
  /** CSS, in which a pixel is a vp. */
  style: Record<string, string>;
  children: number[];
  text?: string;
  /** What the app gave to `id` or `key`. */
  key?: string;
  placeholder?: string;
  /** The name of an asset in the app's package, or a data URL. */
  image?: string;
  /** What the app calls that image, so that a user with no browser can tell it from others. */
  picture?: string;
  /** Like `image`. A style cannot name a picture. */
  backgroundImage?: string;
  borderImage?: string;
  value?: string | number | boolean;
  /** Counts the changes of `value` that did not come from typing at the console. */
  revision?: number;
  min?: number;
  max?: number;
  step?: number;
  maxLength?: number;
  inputType?: string;
  /** Words that choose among the looks of its kind, such as `ring` or `vertical`. */
  variant?: string;
  /** Of a field: where the app put the caret. `revision` counts how often it did. */
  selection?: { start: number; end: number; revision: number };
  isFocusable?: boolean;
  isFocused?: boolean;
  /** Counts the times that the app, and not its user, gave it the focus or took that away. */
  focusRevision?: number;
  takesKeys?: boolean;
  isDisabled?: boolean;
  isClickable?: boolean;
  /** It has `onTouch` or a gesture. */
  isTouchable?: boolean;
  /** It has `onHover` or `onMouse`. */
  isHoverable?: boolean;
  /** The app gave it a LongPressGesture. */
  isLongClickable?: boolean;
  /** Its `accessibilityText` and its `accessibilityDescription`. */
  spoken?: string;
  description?: string;
  /** What a `choose` event can pick, such as tabs or a picker's rows. `value` is the index of the present one. */
  options?: string[];
  /** It answers to a `swipe` or a `longPress` event, although the app gave it no gesture. */
  takesSwipes?: boolean;
  takesLongPress?: boolean;
  /** An open browser reports where it draws this node. */
  isMeasured?: boolean;
  /** On a window that has measured nodes: counts its changes, so that a report can say which it is about. */
  drawing?: number;
  /** How far its content is scrolled, in vp. Only a node that scrolls has it. */
  scrollOffset?: { x: number; y: number };
  scrolling?: UiScrolling;
  /** What overrides `style` while it is `pressed`, `focused` or `selected`. */
  stateStyles?: Record<string, Record<string, string>>;
  /** How it moves to its present style. */
  motions?: UiMotion[];
  keyframes?: UiKeyframes;
  /** How it leaves. Without a timing, it takes that of the root's latest motion, if that removes it. */
  exit?: { to: Record<string, string>; timing?: UiTiming };
  /** A canvas's marks. An app sends them apart, in a patch's `canvases`, and `applyPatch` gathers them here. */
  canvas?: Drawing;
  vector?: Vector;
  /** The child that lies over a node which can hold no such thing, as a text or an image. */
  overlay?: number;
  /** A RelativeContainer's `RelativePlan`, in JSON. */
  plan?: string;
}

/** In vp, from the corner of the screen. */
export interface UiRect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface UiTiming {
  duration: number;
  delay: number;
  /** The share of the way at even steps of the time. */
  curve: number[];
  /** -1 is without end. */
  iterations: number;
  direction: string;
}

/** An animation that lies over a node's style. */
export interface UiKeyframes {
  /** It changes when any other member does. */
  serial: number;
  frames: { offset: number; style: Record<string, string> }[];
  timing: UiTiming;
  /** How far it was at `since`, in milliseconds. */
  time: number;
  since: number;
  /** 0 while it is paused, and -1 backwards. */
  rate: number;
}

export interface UiMotion {
  serial: number;
  timing: UiTiming;
  /** A property that one of them lacks has its initial value there. */
  from: Record<string, string>;
  to: Record<string, string>;
  /** In milliseconds since 1970, so that a browser which comes later does not play it. */
  endsAt?: number;
}

export const ROOT_NODE = 0;

/** The key of the text that says why a page cannot be drawn. */
export const PAGE_ERROR_KEY = 'softbus-page-error';

export interface UiPatch {
  nodes: UiNode[];
  removed: number[];
  canvases?: DrawingPatch[];
}

/** Of a slider's change. One without a phase is a whole drag. */
type SlidePhase = 'Begin' | 'Moving' | 'Click' | 'End';

export type UiEvent = { id: number } & (
  | { type: 'click'; x?: number; y?: number }
  | { type: 'touch'; phase: 'Down' | 'Move' | 'Up' | 'Cancel'; x: number; y: number }
  /** `isEchoed` is false when the sender shows the value already. */
  | { type: 'change'; value: string | number | boolean; isEchoed?: boolean; phase?: SlidePhase }
  /** With `isInWindow`, a finger that is aimed at the node has its points in the window all the same. */
  | { type: 'pointer'; samples: TouchSample[]; isInWindow?: boolean }
  /** Its point and `boxes` are as those of a `TouchSample`. */
  | {
      type: 'mouse';
      action: 'Press' | 'Release' | 'Move' | 'Leave';
      button?: (typeof MOUSE_BUTTONS)[number];
      x: number;
      y: number;
      boxes?: UiBox[];
    }
  | { type: 'submit' }
  | { type: 'focus' }
  /** `code` is the key's place as a browser names it, such as `KeyA`, and `text` is what it types. */
  | { type: 'key'; phase: 'Down' | 'Up'; code: string; text?: string; modifiers?: string[] }
  | { type: 'selectText'; start: number; end: number }
  | { type: 'clipboard'; action: 'Copy' | 'Cut' | 'Paste'; text: string }
  /** Where one browser draws a window's measured nodes. `id` is any of them. */
  | { type: 'measured'; viewer: string; drawing: number; rects: (UiRect & { id: number })[] }
  | { type: 'choose'; index: number }
  | ScrollEvent
  | { type: 'longPress' }
  /** The way that the finger moves, and how far in vp. */
  | { type: 'swipe'; direction: 'left' | 'right' | 'up' | 'down'; distance?: number }
);

/** Something that a user can see now: part of the page in front, of a system dialog, or of the home screen. */
export interface UiElement {
  id: number;
  depth: number;
  type: string;
  text: string;
  /** What else it answers to, such as a label in Chinese. */
  aliases: string[];
  key: string;
  placeholder: string;
  isEnabled: boolean;
  isClickable: boolean;
  isEditable: boolean;
  /** An estimate, as no browser need be open. */
  bounds: UiRect;
  isLongClickable?: boolean;
  isFocused?: boolean;
  takesKeys?: boolean;
  /** Its `accessibilityDescription`. */
  description?: string;
  /** What can be chosen in it. `value` is the index of the present one. */
  options?: string[];
  /** Of a tab's label, or a picker's row. */
  isSelected?: boolean;
  scroll?: { axis: 'x' | 'y'; offset: number };
  isChecked?: boolean;
  /** An image's name: that of its resource or its file, with no ending. */
  picture?: string;
  /** What a canvas shows. */
  drawn?: DrawingSummary;
  value?: number;
}

/** Whose screen it is. */
export interface UiFront {
  bundle: string;
  title: string;
  /** How many toasts the device has shown. */
  toasts: number;
}

export function applyPatch(nodes: Map<number, UiNode>, patch: UiPatch): void {
  for (const id of patch.removed) nodes.delete(id);
  for (const node of patch.nodes) {
    const canvas = node.canvas ?? nodes.get(node.id)?.canvas;
    nodes.set(node.id, node.kind === 'canvas' ? { ...node, canvas: canvas ?? {} } : node);
  }
  for (const { node, dropped, added } of patch.canvases ?? []) {
    const canvas = nodes.get(node)?.canvas ?? {};
    for (const key of dropped) Reflect.deleteProperty(canvas, key);
    for (const [key, entry] of added) canvas[key] = entry;
  }
}
