import { ROOT_NODE, type DrawingPatch, type UiNode, type UiPatch } from '../protocol/index.js';
import type { Behaviour } from './building/behaviour.js';
import type { Widget } from './building/instance.js';
import type { Layer } from './layer.js';
import { SentNodes } from './sent-nodes.js';
import { toolkit, type Placed } from './toolkit.js';

const marksOf = (widget: Widget | undefined, isNew: boolean): DrawingPatch[] =>
  [...(widget?.behaviours.values() ?? [])].flatMap((each) => each.drawn?.(isNew) ?? []);

/** The nodes that a window shows. */
export class Picture {
  /** The style of the whole window. */
  frame: Record<string, string> = {};
  /** The nodes of other windows that lie over it. */
  panes: number[] = [];
  placed = new Map<number, Placed>();
  /** Counts the changes of its nodes. */
  drawing = 0;
  readonly #sent = new SentNodes();

  get nodes(): UiNode[] {
    return [...this.placed.values()].map(({ node }) => node);
  }

  /** Lays the layers out, and gives what differs from the last time, if anything. */
  paint(layers: Layer[]): UiPatch | undefined {
    this.placed = this.#layOut(layers);
    const root = this.placed.get(ROOT_NODE)?.node;
    root?.children.push(...this.panes);
    const [nodes, canvases] = [[] as UiNode[], [] as DrawingPatch[]];
    for (const { node, widget } of this.placed.values()) {
      if (node.kind === 'canvas') canvases.push(...marksOf(widget, !this.#sent.has(node.id)));
      if (this.#sent.isNews(node)) nodes.push(node);
    }
    const patch = { nodes, removed: this.#sent.endRound(), ...(canvases.length > 0 && { canvases }) };
    if (nodes.length + patch.removed.length === 0) return canvases.length > 0 ? patch : undefined;
    this.drawing++;
    if (root && this.nodes.some(({ isMeasured }) => isMeasured)) {
      root.drawing = this.drawing;
      if (nodes[0] !== root) nodes.unshift(root);
    }
    return patch;
  }

  /** Of what is drawn, parents first, or of one layer. */
  behaviours(layer?: Layer): Behaviour[] {
    const all: Behaviour[] = [];
    for (const { widget } of this.placed.values())
      if (widget?.behaviours.size && (!layer || widget.owner.surface === layer))
        all.push(...widget.behaviours.values());
    return all;
  }

  #layOut(layers: Layer[]): Map<number, Placed> {
    const attempt = (): Map<number, Placed> =>
      toolkit().layOut(
        layers.flatMap(({ root }) => root.roots),
        this.frame,
      );
    try {
      return attempt();
    } catch (error) {
      for (const layer of layers) layer.fail(error);
      return attempt();
    }
  }
}
