import { applyPatch, ROOT_NODE, type UiNode, type UiPatch } from '../../../protocol/index.js';
import { safeNode } from './safe-style.js';

/** The nodes of the page that a device shows. A patch redraws only those that it names. */
export class PageState {
  readonly nodes = new Map<number, UiNode>();
  readonly redraws = new Map<number, () => void>();
  /** They hear of each patch, before it is drawn. */
  readonly watchers = new Set<() => void>();
  readonly device: string;
  readonly page: number;
  readonly bundle: string;

  constructor(device: string, { page, bundle }: { page: number; bundle: string }) {
    this.device = device;
    this.page = page;
    this.bundle = bundle;
  }

  get isBlank(): boolean {
    return !this.nodes.get(ROOT_NODE)?.children.length;
  }

  take(patch: UiPatch): void {
    applyPatch(this.nodes, { ...patch, nodes: patch.nodes.map(safeNode) });
    for (const { id } of patch.nodes) this.redraws.get(id)?.();
    for (const { node } of patch.canvases ?? []) this.redraws.get(node)?.();
    for (const watcher of this.watchers) watcher();
  }
}
