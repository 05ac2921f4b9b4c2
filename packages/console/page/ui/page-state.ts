import { applyPatch, ROOT_NODE, type UiNode, type UiPatch } from '../../../protocol/index.js';
import { safeNode } from './safe-style.js';

/** The nodes of a page or a card that a device shows. A patch redraws only those that it names. */
export class PageState {
  readonly nodes = new Map<number, UiNode>();
  readonly redraws = new Map<number, () => void>();
  /** They hear of each patch, before it is drawn. */
  readonly watchers = new Set<() => void>();
  readonly device: string;
  /** One of these two says where its events go. */
  readonly page: number | undefined;
  readonly card: string | undefined;
  readonly bundle: string;
  /** Its device takes only the first release's events. */
  isOfFirstRelease = false;
  /** By a child's id: the last node that named it. */
  readonly #parents = new Map<number, number>();

  constructor(device: string, { page, card, bundle }: { page?: number; card?: string; bundle: string }) {
    this.device = device;
    this.page = page;
    this.card = card;
    this.bundle = bundle;
  }

  get isBlank(): boolean {
    return !this.nodes.get(ROOT_NODE)?.children.length;
  }

  /** An app may write its own nodes. With one parent for each, what the root reaches is a tree all the same. */
  childrenOf({ id, children }: UiNode): number[] {
    return [...new Set(children)].filter((child) => child !== ROOT_NODE && this.#parents.get(child) === id);
  }

  take(patch: UiPatch): void {
    const changed = new Set(patch.nodes.map(({ id }) => id));
    for (const id of [...patch.removed, ...changed])
      for (const child of this.nodes.get(id)?.children ?? [])
        if (this.#parents.get(child) === id) this.#parents.delete(child);
    for (const { id, children } of patch.nodes)
      for (const child of children) {
        changed.add(this.#parents.get(child) ?? id);
        this.#parents.set(child, id);
      }
    applyPatch(this.nodes, { ...patch, nodes: patch.nodes.map(safeNode) });
    for (const id of changed) this.redraws.get(id)?.();
    for (const { node } of patch.canvases ?? []) this.redraws.get(node)?.();
    for (const watcher of this.watchers) watcher();
  }
}
