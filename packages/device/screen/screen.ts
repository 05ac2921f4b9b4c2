import { EventEmitter } from 'node:events';
import {
  applyPatch,
  estimateLayout,
  LIMITS,
  ProtocolError,
  type DeviceEvent,
  type DrawingPatch,
  type UiEvent,
  type UiNode,
  type UiPatch,
  type UiRect,
} from '../../protocol/index.js';
import type { AbilityInstance } from '../abilities/ability-instance.js';
import type { PageStack } from '../abilities/page-stack.js';
import type { Page } from '../abilities/page.js';

type ScreenEvent = Extract<DeviceEvent, { type: 'screen' | 'card' }>;

interface Drawing {
  /** Made when first asked for. */
  rects?: Map<number, UiRect>;
  nodes: Map<number, UiNode>;
  /** The parts of a patch whose last has not come. */
  parts: UiNode[][];
  canvases: DrawingPatch[];
}

/** Keeps what each page and card has drawn, and shows the cards and the page in front. */
export class Screen extends EventEmitter<{ changed: [ScreenEvent] }> {
  readonly #drawings = new WeakMap<AbilityInstance, Drawing>();
  readonly #cards = new Map<string, AbilityInstance>();
  #front: Page | undefined;

  constructor(pages: PageStack) {
    super();
    this.setMaxListeners(0);
    pages.on('front', (page) => {
      if (this.#front === page) return;
      this.#front = page;
      if (this.listenerCount('changed') > 0) this.emit('changed', this.whole());
    });
  }

  /** Undefined on the home screen. */
  get nodes(): Map<number, UiNode> | undefined {
    return this.#front && this.#drawingOf(this.#front.instance).nodes;
  }

  get bundle(): string | undefined {
    return this.#front?.mission.want.bundleName;
  }

  rectsOn(size: { width: number; height: number }): Map<number, UiRect> {
    return this.#rectsOf(this.#front?.instance, size);
  }

  /** Without an instance, the card is no longer drawn. */
  showCard(id: string, instance: AbilityInstance | undefined): void {
    if (instance) this.#cards.set(id, instance);
    else this.#cards.delete(id);
    this.emit('changed', this.#wholeCard(id));
  }

  nodesOfCard(id: string): Map<number, UiNode> | undefined {
    const instance = this.#cards.get(id);
    return instance && this.#drawingOf(instance).nodes;
  }

  /** From the card's corner. */
  rectsOfCard(id: string, size: { width: number; height: number }): Map<number, UiRect> {
    return this.#rectsOf(this.#cards.get(id), size);
  }

  async sendToCard(id: string, event: UiEvent): Promise<void> {
    await this.#cards.get(id)?.handle(event);
  }

  wholeCards(): ScreenEvent[] {
    return [...this.#cards.keys()].map((id) => this.#wholeCard(id));
  }

  #wholeCard(id: string): ScreenEvent {
    const bundle = this.#cards.get(id)?.target.app.manifest.bundleName;
    const patch = { nodes: [...(this.nodesOfCard(id)?.values() ?? [])], removed: [] };
    return { type: 'card', id, shown: bundle === undefined ? null : { bundle }, patch };
  }

  #rectsOf(
    instance: AbilityInstance | undefined,
    size: { width: number; height: number },
  ): Map<number, UiRect> {
    if (!instance) return new Map();
    const drawing = this.#drawingOf(instance);
    return (drawing.rects ??= estimateLayout(drawing.nodes, size));
  }

  whole(): ScreenEvent {
    const shown = this.#front && {
      page: this.#front.mission.missionId,
      bundle: this.#front.mission.want.bundleName,
    };
    return {
      type: 'screen',
      shown: shown ?? null,
      patch: { nodes: [...(this.nodes?.values() ?? [])], removed: [] },
    };
  }

  draw(
    instance: AbilityInstance,
    { nodes, removed, canvases = [], isLast }: UiPatch & { isLast: boolean },
  ): void {
    const drawing = this.#drawingOf(instance);
    drawing.parts.push(nodes);
    drawing.canvases.push(...canvases);
    if (drawing.parts.reduce((count, part) => count + part.length, drawing.nodes.size) > 2 * LIMITS.uiNodes)
      throw new ProtocolError('too many nodes');
    if (!isLast) return;
    const patch = {
      nodes: drawing.parts.splice(0).flat(),
      removed,
      ...(drawing.canvases.length > 0 && { canvases: drawing.canvases.splice(0) }),
    };
    applyPatch(drawing.nodes, patch);
    drawing.rects = undefined;
    if (instance === this.#front?.instance) this.emit('changed', { type: 'screen', patch });
    for (const [id, each] of this.#cards)
      if (each === instance) this.emit('changed', { type: 'card', id, patch });
  }

  /** With `page`, an event that was meant for another page is dropped. */
  async send(event: UiEvent, page?: number): Promise<void> {
    if (page === undefined || page === this.#front?.mission.missionId)
      await this.#front?.instance.handle(event);
  }

  #drawingOf(instance: AbilityInstance): Drawing {
    const drawing = this.#drawings.get(instance) ?? { nodes: new Map(), parts: [], canvases: [] };
    this.#drawings.set(instance, drawing);
    return drawing;
  }
}
