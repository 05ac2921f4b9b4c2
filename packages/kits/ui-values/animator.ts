// A clock that reports an eased value at each frame.
import { isObject } from '../../protocol/index.js';
import {
  callApp,
  callIfDefined,
  currentScope,
  enterScope,
  platformErrors,
  textOf,
  warn,
} from '../../runtime/index.js';
import { bezier, easingNamed, type Easing } from '../../components/index.js';

export const FRAME_MS = 16;
const ENDLESS = -1;
const animatorError = platformErrors({});

export interface AnimatorOptions {
  duration: number;
  easing: string;
  delay: number;
  fill: string;
  direction: string;
  iterations: number;
  begin: number;
  end: number;
}

const DEFAULTS: AnimatorOptions = {
  duration: 0,
  easing: 'ease',
  delay: 0,
  fill: 'none',
  direction: 'normal',
  iterations: 1,
  begin: 0,
  end: 1,
};

/** A member of the global FillMode or PlayMode is its own name. */
const keywordOf = (member: string): string => member.replace(/\B[A-Z]/g, '-$&').toLowerCase();

export class SimpleAnimatorOptions {
  readonly options: AnimatorOptions;

  constructor(begin: number, end: number) {
    this.options = { ...DEFAULTS, duration: 1000, fill: 'forwards', begin, end };
  }

  duration = (duration: number): this => this.#with({ duration });
  easing = (easing: string): this => this.#with({ easing });
  delay = (delay: number): this => this.#with({ delay });
  fill = (mode: string): this => this.#with({ fill: keywordOf(mode) });
  direction = (mode: string): this => this.#with({ direction: keywordOf(mode) });
  iterations = (iterations: number): this => this.#with({ iterations });

  #with(change: Partial<AnimatorOptions>): this {
    Object.assign(this.options, change);
    return this;
  }
}

export class AnimatorResult {
  onFrame?: (value: number) => void;
  onFinish?: () => void;
  onCancel?: () => void;
  onRepeat?: () => void;
  onframe?: (value: number) => void;
  onfinish?: () => void;
  oncancel?: () => void;
  onrepeat?: () => void;

  #options = DEFAULTS;
  #easing: Easing = bezier();
  #timer: NodeJS.Timeout | undefined;
  /** Since the delay ended. Undefined before the first play, and after the end. */
  #elapsed: number | undefined;
  #isReversed = false;
  #frameMs = FRAME_MS;

  constructor(options: AnimatorOptions | SimpleAnimatorOptions) {
    this.reset(options);
  }

  reset(given: AnimatorOptions | SimpleAnimatorOptions): void {
    if (!isObject(given))
      throw animatorError(401, 'An animator takes options, such as { duration, begin, end }.');
    const options = given instanceof SimpleAnimatorOptions ? given.options : given;
    this.#options = {
      ...DEFAULTS,
      ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    };
    const easing = easingNamed(textOf(this.#options.easing));
    if (!easing) warn(`"${this.#options.easing}" is no easing, so the animator uses "ease".`);
    this.#easing = easing ?? easingNamed('ease') ?? bezier();
  }

  update(options: AnimatorOptions): void {
    this.reset(options);
  }

  play(): void {
    if (this.#elapsed === undefined) this.#isReversed = false;
    this.#run();
  }

  /** From where it is back to its start, or from the end if it is not under way. */
  reverse(): void {
    const { duration } = this.#options;
    this.#isReversed = this.#elapsed === undefined || !this.#isReversed;
    if (this.#elapsed !== undefined && this.#elapsed > 0 && duration > 0)
      this.#elapsed += duration - 2 * (this.#elapsed % duration);
    this.#run();
  }

  pause(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  finish(): void {
    if (this.#elapsed === undefined) return;
    const { fill, iterations } = this.#options;
    this.#stop();
    if (iterations !== 0) this.#tell('Frame', this.#valueAt(Math.max(iterations - 1, 0), 1));
    if (fill === 'none' || fill === 'backwards') this.#tell('Frame', this.#valueAt(0, 0));
    this.#tell('Finish');
  }

  cancel(): void {
    if (this.#elapsed === undefined) return;
    this.#stop();
    this.#tell('Cancel');
  }

  setExpectedFrameRateRange({ expected }: { min: number; max: number; expected: number }): void {
    this.#frameMs = expected > 0 ? Math.max(1000 / expected, FRAME_MS) : FRAME_MS;
  }

  #stop(): void {
    this.pause();
    this.#elapsed = undefined;
  }

  #run(): void {
    const scope = currentScope();
    let last = performance.now();
    this.#elapsed ??= -this.#options.delay;
    this.#timer ??= setInterval(() => {
      if (scope?.isEnded) return this.#stop();
      const step = performance.now() - last;
      last += step;
      enterScope(scope);
      this.#advance(step);
    }, this.#frameMs);
  }

  #advance(step: number): void {
    const { duration, iterations, fill } = this.#options;
    const before = this.#elapsed ?? 0;
    const elapsed = (this.#elapsed = before + step);
    if (elapsed < 0)
      return fill === 'backwards' || fill === 'both' ? this.#tell('Frame', this.#valueAt(0, 0)) : undefined;
    if (duration <= 0 || (iterations !== ENDLESS && elapsed >= duration * iterations)) return this.finish();
    const round = Math.floor(elapsed / duration);
    if (round > Math.floor(Math.max(before, 0) / duration)) this.#tell('Repeat');
    this.#tell('Frame', this.#valueAt(round, elapsed / duration - round));
  }

  #valueAt(round: number, fraction: number): number {
    const { direction, begin, end } = this.#options;
    const flips = [
      direction.endsWith('reverse'),
      direction.startsWith('alternate') && round % 2 === 1,
      this.#isReversed,
    ];
    const isBackwards = flips.filter(Boolean).length % 2 === 1;
    return begin + (end - begin) * this.#easing(isBackwards ? 1 - fraction : fraction);
  }

  /** Before API 12, the callbacks' names are in lower case. */
  #tell(event: 'Frame' | 'Finish' | 'Cancel' | 'Repeat', ...args: number[]): void {
    const name = `on${event}` as const;
    callApp(() => callIfDefined(this, this[name] ? name : name.toLowerCase(), ...args));
  }
}
