// The components are a layer of their own, so that an app without pages never loads them.
import type { UiEvent, UiNode } from '../protocol/index.js';
import type { Draft } from './building/draft.js';
import type { Reading, Widget } from './building/instance.js';

export interface Placed {
  node: UiNode;
  widget?: Widget;
  parent?: Placed;
}

/** What a window shows now. */
export interface Drawn {
  readonly nodes: UiNode[];
  readonly drawing: number;
}

export interface Toolkit {
  read(draft: Draft): Reading;
  /** The nodes of a window, by id. `frame` is the window's own style. */
  layOut(roots: Widget[], frame: Record<string, string>): Map<number, Placed>;
  /** Returns whether a browser's report has changed what is known. */
  takeMeasures(report: UiEvent & { type: 'measured' }, window: Drawn): boolean;
  dispatch(event: UiEvent, all: Map<number, Placed>): void;
}

let load: (() => Toolkit) | undefined;
let loaded: Toolkit | undefined;

export function setToolkitSource(source: () => Toolkit): void {
  [load, loaded] = [source, undefined];
}

export function toolkit(): Toolkit {
  if (!load) throw new Error('Pages work only inside an ability.');
  return (loaded ??= load());
}
