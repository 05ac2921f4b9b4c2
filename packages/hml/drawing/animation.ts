// Keyframes, from a sheet or from `animate`. Their time is kept here, and a browser plays them.
import { callHandler, numberOf, optionsIn, textOf, windowOf, type Style } from '../../arkui/index.js';
import { lengthInTime, LONGEST_WAIT_MS, timingOf } from '../../components/index.js';
import type { HmlDeclarations, HmlSheet, UiKeyframes } from '../../protocol/index.js';
import { declarationsIn } from '../styles/cascade.js';
import { cssOf, definedIn } from '../styles/properties.js';
import { durationOf, wordsOf } from '../styles/values.js';
import type { Element } from '../tree/element.js';

export const ANIMATION_STYLES = [
  'animation',
  ...'name duration delay iteration-count timing-function direction fill-mode play-state'
    .split(' ')
    .map((name) => `animation-${name}`),
];

type Frames = HmlSheet['keyframes'][string];
type PlayState = 'idle' | 'running' | 'paused' | 'finished';

const DIRECTIONS = /^(normal|reverse|alternate|alternate-reverse)$/;
const FILLS = /^(none|forwards|backwards|both)$/;
const EASINGS =
  /^(linear|ease|friction|extreme-|sharp|rhythm|smooth|fast-out|linear-out|cubic-bezier\(|steps\(|spring\()/;

let lastSerial = 0;

/** An element shows the animation that was played last. */
const stageOf = (): { player?: Player; ofSheet?: { name: string; state: string; player: Player } } => ({});

class Player {
  state: PlayState = 'idle';
  /** What `animate` gives, on which the app sets its callbacks. */
  readonly face: Record<string, unknown>;
  readonly #element: Element;
  readonly #frames: UiKeyframes['frames'];
  readonly #timing: UiKeyframes['timing'];
  readonly #fill: string;
  #serial = 0;
  /** How far it was at `#since`, in ms. */
  #time = 0;
  #since = 0;
  #isReversed = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    element: Element,
    frames: Frames,
    { duration, delay, iterations, easing, direction, fill }: Record<string, unknown>,
  ) {
    this.#element = element;
    this.#frames = frames.map(({ offset, declarations }) => ({
      offset,
      style: definedIn(cssOf(declarations, element.page.scale)),
    }));
    this.#fill = textOf(fill);
    this.#timing = timingOf({
      duration: durationOf(textOf(duration)) ?? 0,
      delay: durationOf(textOf(delay)),
      iterations: /^infinit/i.test(textOf(iterations)) ? -1 : numberOf(iterations),
      curve: easing,
      playMode: DIRECTIONS.test(textOf(direction)) ? direction : undefined,
    });
    const controls = {
      play: () => this.play(),
      pause: () => this.pause(),
      finish: () => this.finish(),
      cancel: () => this.cancel(),
      reverse: () => this.play(!this.#isReversed),
    };
    this.face = Object.defineProperties(controls, {
      playState: { get: () => this.state, set: (state: unknown) => this.steer(textOf(state)) },
      finished: { get: () => this.state === 'finished' },
      pending: { get: () => this.state === 'running' && this.#now < this.#timing.delay },
      startTime: { get: () => this.#timing.delay },
    });
  }

  get #now(): number {
    return (
      this.#time + (this.state === 'running' ? (this.#isReversed ? -1 : 1) * (Date.now() - this.#since) : 0)
    );
  }

  /** For its node, while it plays or is paused. */
  get keyframes(): UiKeyframes | undefined {
    if (this.state !== 'running' && this.state !== 'paused') return undefined;
    const rate = this.state === 'paused' ? 0 : this.#isReversed ? -1 : 1;
    return {
      serial: this.#serial,
      frames: this.#frames,
      timing: this.#timing,
      time: this.#time,
      since: this.#since,
      rate,
    };
  }

  /** What it leaves on its element. */
  get style(): Style {
    if (this.state !== 'finished' || !/^(forwards|both)$/.test(this.#fill)) return {};
    const { direction, iterations } = this.#timing;
    const isOnWayBack =
      direction.endsWith('reverse') !==
      (direction.startsWith('alternate') && Math.ceil(iterations) % 2 === 0);
    const frames = isOnWayBack === this.#isReversed ? this.#frames : this.#frames.toReversed();
    return frames.reduce<Style>((all, { style }) => ({ ...all, ...style }), {});
  }

  steer(state: string): void {
    if (state === 'running') this.play();
    else if (state === 'paused') this.pause();
    else if (state === 'finished') this.finish();
    else if (state === 'idle') this.cancel();
  }

  play(isReversed = this.state === 'paused' && this.#isReversed): void {
    if (this.state === 'running' && isReversed === this.#isReversed) return;
    const [stage, whole] = [this.#element.keep(stageOf), lengthInTime(this.#timing)];
    const isNew = this.state === 'idle' || this.state === 'finished';
    if (stage.player !== this) stage.player?.cancel();
    stage.player = this;
    const start = isReversed
      ? Math.min(whole, this.#timing.duration * Math.abs(this.#timing.iterations) + this.#timing.delay)
      : 0;
    this.#become('running', isNew ? start : this.#now);
    this.#isReversed = isReversed;
    this.#element.cleanUps.add(this.#stopTimer);
    this.#wait();
    if (isNew) callHandler(this.face.onstart);
  }

  pause(): void {
    if (this.state === 'running') this.#become('paused', this.#now);
  }

  finish(): void {
    if (this.state === 'finished') return;
    this.#element.keep(stageOf).player ??= this;
    this.#become('finished', 0);
    callHandler(this.face.onfinish);
  }

  cancel(): void {
    const wasActive = this.state === 'running' || this.state === 'paused';
    this.#become('idle', 0);
    if (wasActive) callHandler(this.face.oncancel);
  }

  readonly #stopTimer = (): void => clearTimeout(this.#timer);

  #become(state: PlayState, time: number): void {
    this.#stopTimer();
    this.#element.cleanUps.delete(this.#stopTimer);
    [this.state, this.#time, this.#since, this.#serial] = [state, time, Date.now(), ++lastSerial];
    this.#element.page.redraw();
  }

  /** Until its end, or its next round if the app listens for that. */
  #wait(): void {
    const { delay, duration } = this.#timing;
    const left = this.#isReversed ? this.#now : lengthInTime(this.#timing) - this.#now;
    const round =
      this.face.onrepeat && duration > 0 && !this.#isReversed
        ? duration - ((this.#now - delay) % duration)
        : Infinity;
    const isLast = left < round + duration / 2;
    if (Math.min(left, round) > LONGEST_WAIT_MS) return;
    const arrive = (): void => {
      if (isLast) return this.finish();
      this.#wait();
      callHandler(this.face.onrepeat);
    };
    this.#timer = setTimeout(
      () => windowOf(this.#element.page.struct).within(arrive),
      isLast ? left : round + 1,
    );
  }
}

export function animate(element: Element, given: unknown, options: unknown): object {
  const list = (Array.isArray(given) ? given : []).map(optionsIn);
  const frames = list.map(({ offset, ...styles }, at) => ({
    offset: Math.min(Math.max(numberOf(offset) ?? (list.length > 1 ? at / (list.length - 1) : 1), 0), 1),
    declarations: declarationsIn(styles),
  }));
  return new Player(
    element,
    frames.sort((a, b) => a.offset - b.offset),
    { easing: 'linear', ...optionsIn(options) },
  ).face;
}

function optionsFrom(declared: HmlDeclarations): Record<string, string | undefined> {
  const words = wordsOf(declared.animation ?? '');
  const take = (name: string, pattern: RegExp): string | undefined => {
    const at = words.findIndex((word) => pattern.test(word));
    const short = at < 0 ? undefined : words.splice(at, 1)[0];
    return declared[`animation-${name}`] ?? short;
  };
  return {
    duration: take('duration', /^[\d.]+m?s$/),
    delay: take('delay', /^-?[\d.]+m?s$/),
    iterations: take('iteration-count', /^([\d.]+|infinite)$/),
    easing: take('timing-function', EASINGS) ?? 'ease',
    direction: take('direction', DIRECTIONS),
    fill: take('fill-mode', FILLS),
    state: take('play-state', /^(running|paused)$/),
    name: take('name', /./),
  };
}

/** Starts the animation that its styles name, when that name is new. Gives what shows now. */
export function animationOf(
  element: Element,
  declared: HmlDeclarations,
): Pick<Player, 'keyframes' | 'style'> | undefined {
  const stage = element.keep(stageOf);
  if (!stage.ofSheet && !declared.animation && !declared['animation-name']) return stage.player;
  const { name = '', state = 'running', ...options } = optionsFrom(declared);
  if (name !== stage.ofSheet?.name) {
    stage.ofSheet?.player.cancel();
    const sheet = element.tags
      .map(({ model }) => model.component.sheet)
      .findLast(({ keyframes }) => Object.hasOwn(keyframes, name));
    const frames = sheet?.keyframes[name];
    stage.ofSheet = frames && { name, state: 'running', player: new Player(element, frames, options) };
    stage.ofSheet?.player.play();
  }
  if (stage.ofSheet && stage.ofSheet.state !== state)
    stage.ofSheet.player.steer((stage.ofSheet.state = state));
  return stage.player;
}
