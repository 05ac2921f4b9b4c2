// What a scroller tells its app. Scroll gives both axes to its handlers, and the others only their own.
import { numberOf, optionsIn, windowAround, type Widget } from '../../arkui/index.js';
import { nameIn, valueIn } from '../enums/enums.js';
import type { Axis } from './survey.js';

export type Source = 'DRAG' | 'FLING' | 'OTHER_USER_INPUT' | 'SCROLL_BAR' | 'SCROLLER' | 'SCROLLER_ANIMATION';

const stateOf = (source: Source): number | string =>
  valueIn(
    'ScrollState',
    source === 'SCROLLER'
      ? 'Idle'
      : source === 'FLING' || source === 'SCROLLER_ANIMATION'
        ? 'Fling'
        : 'Scroll',
  );

/** The UI observer's `ScrollEventType`. */
const [SCROLL_START, SCROLL_STOP] = [0, 1];

interface Position {
  readonly at: number;
  readonly axis: Axis;
}

export class ScrollEvents {
  readonly #widget: Widget;
  readonly #position: Position;
  #isMoving = false;
  #wasAtStart = false;
  /** How many items there were when the end was reached, for as long as it is in view. */
  #countAtEnd: number | undefined;

  constructor(widget: Widget, position: Position) {
    [this.#widget, this.#position] = [widget, position];
  }

  #publish(scrollEvent: number): void {
    const [{ id, look }, { at, axis }] = [this.#widget, this.#position];
    windowAround(this.#widget).publish('scrollEvent', {
      id: look.key ?? '',
      uniqueId: id,
      scrollEvent,
      offset: at,
      axis: valueIn('Axis', axis === 'x' ? 'Horizontal' : 'Vertical'),
    });
  }

  get #isPlain(): boolean {
    return this.#widget.draft.type === 'Scroll';
  }

  #amounts(delta: number, axis: Axis): number[] {
    return this.#isPlain ? (axis === 'x' ? [delta, 0] : [0, delta]) : [delta];
  }

  start(): void {
    if (this.#isMoving) return;
    this.#isMoving = true;
    this.#widget.emit('onScrollStart');
    this.#publish(SCROLL_START);
  }

  /** Gives how much of a move by the user the app leaves to this scroller. */
  frameBegin(delta: number, axis: Axis, source: Source): number {
    const older = optionsIn(this.#widget.emit('onScrollBegin', ...(axis === 'x' ? [delta, 0] : [0, delta])));
    const answer = optionsIn(this.#widget.emit('onScrollFrameBegin', delta, stateOf(source)));
    return numberOf(answer.offsetRemain ?? older[`d${axis}Remain`]) ?? delta;
  }

  /** Gives how far the app lets it move. */
  will(delta: number, axis: Axis, source: Source): number {
    const args = [...this.#amounts(delta, axis), stateOf(source), valueIn('ScrollSource', source)];
    const answer = optionsIn(this.#widget.emit('onWillScroll', ...args));
    return numberOf(this.#isPlain ? answer[`${axis}Offset`] : answer.offsetRemain) ?? delta;
  }

  did(delta: number, axis: Axis, source: Source): void {
    const amounts = this.#amounts(delta, axis);
    this.#widget.emit('onScroll', ...amounts, ...(this.#isPlain ? [] : [stateOf(source)]));
    this.#widget.emit('onDidScroll', ...amounts, stateOf(source));
  }

  stop(axis: Axis): void {
    if (!this.#isMoving) return;
    this.#isMoving = false;
    if (!this.#isPlain) this.did(0, axis, 'SCROLLER');
    this.#widget.emit('onScrollEnd');
    this.#widget.emit('onScrollStop');
    this.#publish(SCROLL_STOP);
  }

  /** `hasMoved` is false when the content came to be there by itself. */
  edges(at: { start: boolean; end: boolean; count: number }, hasMoved: boolean): void {
    const reachesStart = at.start && !this.#wasAtStart;
    const reachesEnd = at.end && this.#countAtEnd !== at.count;
    [this.#wasAtStart, this.#countAtEnd] = [at.start, at.end ? at.count : undefined];
    if (hasMoved && (reachesStart || reachesEnd))
      this.#widget.emit('onScrollEdge', valueIn('Edge', reachesStart ? 'Top' : 'Bottom'));
    if (reachesStart) this.#widget.emit('onReachStart');
    if (reachesEnd && (hasMoved || !this.#isPlain)) this.#widget.emit('onReachEnd');
  }

  /** What springs back from beyond an edge reaches that edge again. */
  sprangBack(excess: number): void {
    const effect = nameIn('EdgeEffect', this.#widget.draft.attribute('edgeEffect'));
    if ((effect ?? (this.#widget.draft.type === 'List' ? 'Spring' : 'None')) === 'Spring')
      this.#widget.emit(excess < 0 ? 'onReachStart' : 'onReachEnd');
  }
}
