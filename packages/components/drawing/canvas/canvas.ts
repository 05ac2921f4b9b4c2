import { environment, warnOnce, windowAround, type Behaviour, type Widget } from '../../../arkui/index.js';
import type { DrawingPatch, UiNode } from '../../../protocol/index.js';
import { estimatedRectOf, rectOf } from '../../geometry/measures.js';
import { read, type Component } from '../../tables/entries.js';
import { innerSize, type Size } from '../sized.js';
import { CanvasRenderingContext2D, SCREEN } from './contexts.js';

/** In vp. A smaller change of size is rounding. */
const LEAST_RESIZE = 1;

const isSame = (one: Size | undefined, other: Size | undefined): boolean =>
  Boolean(one && other && Math.hypot(one.width - other.width, one.height - other.height) < LEAST_RESIZE);

/** Shows a context's record, and sends what has changed in it. */
class Surface implements Behaviour {
  readonly #widget: Widget;
  #screen: CanvasRenderingContext2D[typeof SCREEN] | undefined;
  #size: Size | undefined;
  #estimate: Size | undefined;
  #sent = new Set<string>();
  #isChanged = false;
  #stage: 'new' | 'waiting' | 'ready' | 'gone' = 'new';

  readonly #changed = (): void => {
    if (this.#isChanged) return;
    this.#isChanged = true;
    this.#widget.redraw();
  };

  constructor(widget: Widget) {
    this.#widget = widget;
  }

  update(): void {
    const [context] = this.#widget.draft.args;
    const screen = context instanceof CanvasRenderingContext2D ? context[SCREEN] : undefined;
    if (context && !screen)
      warnOnce('A Canvas stays blank: softbus draws only what a CanvasRenderingContext2D is given.');
    if (screen === this.#screen) return;
    this.#detach();
    [this.#screen, this.#isChanged] = [screen, true];
    if (!screen) return;
    screen.record.onChange = this.#changed;
    if (this.#size) this.#fit(this.#size);
    screen.tell('onAttach');
  }

  decorate(node: UiNode): void {
    node.children = [];
  }

  laidOut(): void {
    const [before, size, estimate] = [
      this.#size,
      innerSize(rectOf(this.#widget), this.#widget.look.style),
      estimatedRectOf(this.#widget),
    ];
    if (size.width <= 0 && size.height <= 0) return;
    const isCorrection = isSame(estimate, this.#estimate);
    this.#estimate = estimate;
    if (isSame(size, before)) return;
    this.#fit((this.#size = size));
    // A browser that corrects the estimate must not cost the user a drawing that did not depend on it.
    if (isCorrection && !this.#screen?.wasSizeRead) return;
    const hasHandler = Boolean(this.#widget.draft.attribute('onReady'));
    if (this.#stage === 'new') {
      const frame = hasHandler ? environment().firstFrame?.() : undefined;
      this.#stage = 'waiting';
      if (frame) void frame.then(() => windowAround(this.#widget).within(() => this.#beReady()));
      else this.#beReady();
    } else if (this.#stage === 'ready' && hasHandler) {
      this.#screen?.renew();
      this.#beReady();
    }
  }

  #beReady(): void {
    if (this.#stage === 'gone') return;
    this.#stage = 'ready';
    this.#widget.emit('onReady');
  }

  drawn(isNew: boolean): DrawingPatch | undefined {
    if (!isNew && !this.#isChanged) return undefined;
    this.#isChanged = false;
    const earlier = isNew ? new Set<string>() : this.#sent;
    const { marks, stocks } = this.#screen?.record.settle() ?? {};
    const added: DrawingPatch['added'] = [];
    this.#sent = new Set();
    const keep = (key: string, entry: DrawingPatch['added'][number][1]): void => {
      this.#sent.add(key);
      if (!earlier.delete(key)) added.push([key, entry]);
    };
    for (const { key, entry } of stocks?.values() ?? []) keep(key, entry);
    for (const { serial, mark } of marks ?? []) keep(`m${serial}`, mark);
    return added.length + earlier.size > 0
      ? { node: this.#widget.id, dropped: [...earlier], added }
      : undefined;
  }

  dispose(): void {
    this.#stage = 'gone';
    this.#detach();
  }

  #detach(): void {
    if (this.#screen?.record.onChange !== this.#changed) return;
    this.#screen.record.onChange = undefined;
    this.#screen.renew();
    this.#screen.tell('onDetach');
  }

  #fit({ width, height }: Size): void {
    if (!this.#screen) return;
    this.#screen.size = { width, height };
    this.#screen.record.extent = [0, 0, width, height];
  }
}

const surface = (widget: Widget): Behaviour => new Surface(widget);

export const Canvas: Component = {
  create: () => ({
    kind: 'canvas',
    style: { width: '100%', height: '100%' },
    node: { isMeasured: true },
    behaviour: surface,
  }),
  attributes: read('onReady'),
};
