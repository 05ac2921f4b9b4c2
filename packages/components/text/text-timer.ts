import { numberOf, textOf, type Behaviour, type Widget } from '../../arkui/index.js';
import { contentModifier, describeModified, isModified } from '../controls/content-modifier.js';
import { optionsOf } from '../controls/defaults.js';
import { read, type Component } from '../tables/entries.js';
import { Bindings } from './controllers.js';
import { padded } from './text-clock.js';
import { Timer } from '../common/timer.js';

const [USUAL_COUNT_MS, MOST_COUNT_MS] = [60_000, 86_400_000];
/** Hundredths are not drawn one by one. */
const LEAST_TICK_MS = 50;
/** In ms, from the finest. */
const UNITS: [letters: string, size: number][] = [
  ['SSS', 1],
  ['S', 10],
  ['s', 1000],
  ['m', 60_000],
  ['H', 3_600_000],
];

const formatTimer = (format: string, time: number): string =>
  format.replace(/([HmsS])\1*/g, (run, letter: string) => {
    if (letter === 'S') return padded(time % 1000, 3).slice(0, run.length);
    const count = Math.floor(time / (UNITS.find(([letters]) => letters === letter)?.[1] ?? 1));
    return padded(letter === 'H' ? count : count % 60, run.length);
  });

const bindings = new Bindings<Stopwatch>();

class Stopwatch implements Behaviour {
  readonly #widget: Widget;
  readonly #timer: Timer;
  #elapsed = 0;
  #startedAt = 0;

  constructor(widget: Widget) {
    this.#widget = widget;
    this.#timer = new Timer(widget);
  }

  update(): void {
    bindings.bind(this, optionsOf(this.#widget).controller);
  }

  describe(): void {
    if (!isModified(this.#widget)) return;
    const [count, isCountDown, started] = [this.#count, this.#isCountDown, this.#timer.isSet];
    const elapsedTime = Math.floor(this.#elapsed / this.#unit);
    describeModified(this.#widget, { count, isCountDown, started, elapsedTime });
  }

  decorate(node: { text?: string }): void {
    const time = this.#isCountDown ? Math.max(this.#count - this.#elapsed, 0) : this.#elapsed;
    if (!isModified(this.#widget)) node.text = formatTimer(this.#format, time);
  }

  dispose(): void {
    this.#timer.clear();
    bindings.bind(this);
  }

  start(): void {
    if (this.#timer.isSet) return;
    this.#startedAt = Date.now() - this.#elapsed;
    this.#tick();
  }

  pause(): void {
    if (this.#timer.isSet) this.#tick();
    this.#timer.clear();
  }

  reset(): void {
    this.#timer.clear();
    this.#elapsed = 0;
    this.#widget.redraw();
  }

  get #isCountDown(): boolean {
    return optionsOf(this.#widget).isCountDown === true;
  }

  get #count(): number {
    const count = numberOf(optionsOf(this.#widget).count) ?? 0;
    return count > 0 && count < MOST_COUNT_MS ? count : USUAL_COUNT_MS;
  }

  get #format(): string {
    return textOf(this.#widget.draft.attribute('format')) || 'HH:mm:ss.SS';
  }

  /** The finest in the format, which is also that of `onTimer`. */
  get #unit(): number {
    return UNITS.find(([letters]) => this.#format.includes(letters))?.[1] ?? 1000;
  }

  #tick(): void {
    const [unit, end] = [this.#unit, this.#isCountDown ? this.#count : Infinity];
    const before = Math.floor(this.#elapsed / unit);
    this.#elapsed = Math.min(Date.now() - this.#startedAt, end);
    const wait = Math.max(Math.min(unit - (this.#elapsed % unit), 1000), LEAST_TICK_MS);
    if (this.#elapsed < end) this.#timer.set(Math.min(wait, end - this.#elapsed), () => this.#tick());
    this.#widget.redraw();
    const units = Math.floor(this.#elapsed / unit);
    if (units !== before) this.#widget.emit('onTimer', Math.floor(Date.now() / unit), units);
  }
}

export class TextTimerController {
  start(): void {
    bindings.of(this)?.start();
  }

  pause(): void {
    bindings.of(this)?.pause();
  }

  reset(): void {
    bindings.of(this)?.reset();
  }
}

const stopwatch = (widget: Widget): Behaviour => new Stopwatch(widget);

export const TEXT_TIMER: Component = {
  create: () => ({ kind: 'text', behaviour: stopwatch }),
  attributes: { ...read('format onTimer'), contentModifier: contentModifier() },
};
