import { colorOf, lengthOf, optionsIn, type Behaviour, type Widget } from '../../arkui/index.js';
import type { UiEvent, UiNode, VectorPath } from '../../protocol/index.js';
import { nameIn } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { read, type Component } from '../tables/entries.js';
import { ring } from './meters/bands.js';
import { vpOf } from '../scrolling/lengths.js';
import { sized, type Size } from './sized.js';

const [SIDE, DOT_RADIUS, LINE_WIDTH, REACH] = ['288px', 6, 12, 24];
const [DARK, WRONG] = ['#182431', '#e84026'];
const DOTS = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const LOCK = Symbol('lock');

type Point = [x: number, y: number];

const centreOf = (dot: number, { width, height }: Size): Point => [
  (((dot % 3) + 0.5) * width) / 3,
  ((Math.floor(dot / 3) + 0.5) * height) / 3,
];

/** The dot that lies halfway, if one does. */
const between = (from: number, to: number): number | undefined =>
  (from + to) % 2 === 0 && ((from % 3) + (to % 3)) % 2 === 0 ? (from + to) / 2 : undefined;

export class PatternLockController {
  [LOCK]: { reset(): void; judge(isWrong: boolean): void } | undefined;

  reset(): void {
    this[LOCK]?.reset();
  }

  setChallengeResult(result: unknown): void {
    this[LOCK]?.judge(nameIn('PatternLockChallengeResult', result) === 'WRONG');
  }
}

class Lock {
  readonly #widget: Widget;
  #chosen: number[] = [];
  #finger: Point | undefined;
  #isWrong = false;

  constructor(widget: Widget) {
    this.#widget = widget;
  }

  reset(): void {
    [this.#chosen, this.#finger] = [[], undefined];
    this.judge(false);
  }

  judge(isWrong: boolean): void {
    this.#isWrong = isWrong;
    this.#widget.redraw();
  }

  touch({ phase, x, y }: UiEvent & { type: 'touch' }): void {
    const widget = this.#widget;
    if (phase === 'Down' && (this.#chosen.length === 0 || widget.draft.attribute('autoReset') !== false))
      this.reset();
    else if (!this.#finger) return;
    widget.redraw();
    this.#finger = phase === 'Down' || phase === 'Move' ? [x, y] : undefined;
    const reach = Math.max(REACH, vpOf(widget.draft.attribute('circleRadius')) ?? 0);
    const hit = DOTS.find((dot) => {
      const [dotX, dotY] = centreOf(dot, rectOf(widget));
      return Math.hypot(dotX - x, dotY - y) <= reach;
    });
    if (hit !== undefined && phase !== 'Cancel') this.#connect(hit);
    if (!this.#finger && this.#chosen.length > 0) widget.emit('onPatternComplete', [...this.#chosen]);
  }

  #connect(dot: number): void {
    if (this.#chosen.includes(dot)) return;
    const last = this.#chosen.at(-1);
    const passed = last === undefined ? undefined : between(last, dot);
    if (passed !== undefined && !this.#widget.draft.attribute('skipUnselectedPoint')) this.#connect(passed);
    this.#chosen.push(dot);
    this.#widget.emit('onDotConnect', dot);
  }

  draw(node: UiNode, size: Size): void {
    const { draft } = this.#widget;
    const color = (name: string, usual = DARK): string => colorOf(draft.attribute(name)) ?? usual;
    const radius = Math.min(vpOf(draft.attribute('circleRadius')) || DOT_RADIUS, size.width / 9);
    const disc = (dot: number, reach: number, fill: string): VectorPath => ({
      data: ring(...centreOf(dot, size), reach)(0, 360),
      fill,
    });
    const points = [
      ...this.#chosen.map((dot) => centreOf(dot, size)),
      ...(this.#finger ? [this.#finger] : []),
    ];
    const line: VectorPath = {
      data: this.#chosen.length > 0 ? `M${points.flat().join(' ')}` : '',
      stroke: color('pathColor', '#18243133'),
      strokeWidth: vpOf(draft.attribute('pathStrokeWidth')) ?? LINE_WIDTH,
      strokeLinecap: 'round',
      strokeLinejoin: 'round',
    };
    const halo = optionsIn(draft.attribute('activateCircleStyle'));
    const halos = this.#chosen.map((dot) =>
      disc(
        dot,
        vpOf(halo.radius) || (radius * 11) / 6,
        colorOf(halo.color) ?? color('pathColor', '#18243133'),
      ),
    );
    const dots = DOTS.map((dot) => {
      if (!this.#chosen.includes(dot)) return disc(dot, radius, color('regularColor'));
      const isActive = this.#finger && dot === this.#chosen.at(-1);
      return disc(
        dot,
        (radius * 7) / 6,
        this.#isWrong ? WRONG : color(isActive ? 'activeColor' : 'selectedColor'),
      );
    });
    node.vector = { paths: [line, ...halos, ...dots] };
  }
}

function lockOf(widget: Widget): Behaviour {
  const lock = new Lock(widget);
  return {
    update() {
      const [controller] = widget.draft.args;
      if (controller instanceof PatternLockController) controller[LOCK] = lock;
    },
    handle(event) {
      if (event.type === 'touch') lock.touch(event);
      return undefined;
    },
    ...sized(widget, (node, size) => lock.draw(node, size)),
  };
}

export const PatternLock: Component = {
  create: () => ({
    kind: 'vector',
    style: { width: SIDE, height: SIDE, touchAction: 'none' },
    node: { isTouchable: true },
    behaviour: lockOf,
  }),
  attributes: {
    sideLength: (value) => ({ style: { width: lengthOf(value), height: 'auto', aspectRatio: '1' } }),
    ...read(`circleRadius regularColor selectedColor activeColor pathColor pathStrokeWidth autoReset
      activateCircleStyle skipUnselectedPoint onPatternComplete onDotConnect`),
  },
};
