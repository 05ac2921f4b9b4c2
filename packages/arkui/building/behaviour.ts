import type { DrawingPatch, UiEvent, UiNode } from '../../protocol/index.js';
import type { Style } from '../look/traits.js';

/** What is known of the room for a widget before it is laid out. In vp. */
export interface Surroundings {
  /** The way that its parent lines up its children. */
  main?: 'width' | 'height';
  width?: number;
  window: { width: number; height: number };
}

/** What a built-in component or an attribute keeps and does for one widget, from one build to the next. */
export interface Behaviour {
  /** After each new draft, the first too. */
  update?(): void;
  /** Describes the widget's content, like a `build`. Of the app's children, only those given to `put` exist. */
  describe?(): void;
  /** Changes the widget's style before its children are placed. */
  restyle?(style: Style, around: Surroundings): void;
  /** Adds to the widget's node, whose children are there by then. */
  decorate?(node: UiNode): void;
  /** Of a canvas: what has changed in its marks since it was last asked, or all of them for a new node. */
  drawn?(isNew: boolean): DrawingPatch | undefined;
  /** After each change of the window's nodes. */
  laidOut?(): void;
  /** Events rise from their target. True ends that, and what the event would do by default. */
  handle?(event: UiEvent): boolean | undefined;
  /** The mouse has come over a node that `isHoverable`, or has left it. */
  hover?(isOver: boolean): void;
  /** The innermost is asked first. True means that the key is dealt with. */
  pressBack?(): boolean;
  dispose?(): void;
}
