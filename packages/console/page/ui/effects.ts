import type { UiNode } from '../../../protocol/index.js';
import type { PageState } from './page-state.js';

/** What a node needs done to its element that no attribute can do. It lasts as long as the element. */
export interface Effect {
  /** After each drawing, the first too. */
  update?(node: UiNode): void;
  dispose?(): void;
}

export interface EffectKind {
  isFor(node: UiNode): boolean;
  start(element: HTMLElement, state: PageState): Effect;
}
