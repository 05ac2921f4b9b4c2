// A Video shows no pictures. It plays by the clock, for as long as its file says.
import {
  environment,
  imageOf,
  isResource,
  make,
  numberOf,
  optionsIn,
  part,
  windowAround,
  type Behaviour,
  type Widget,
} from '../../arkui/index.js';
import { BusinessError, messageOf, type UiNode } from '../../protocol/index.js';
import { nameIn } from '../enums/enums.js';
import { hints, read, type Component } from '../tables/entries.js';
import { box, labelOf } from './box.js';

const TICK_MS = 250;
const BAD_SOURCE = 103_602;
const RATES: Partial<Record<string, number>> = {
  Speed_Forward_0_75_X: 0.75,
  Speed_Forward_1_25_X: 1.25,
  Speed_Forward_1_75_X: 1.75,
  Speed_Forward_2_00_X: 2,
};
const PLAYER = Symbol('player');

const clock = (ms: number): string =>
  [ms / 60_000, (ms / 1000) % 60].map((each) => String(Math.floor(each)).padStart(2, '0')).join(':');

function nameOf(source: unknown): string {
  const name: unknown = isResource(source)
    ? (optionsIn(source).params as unknown[] | undefined)?.[0]
    : source;
  return typeof name === 'string' ? name : '';
}

class Player implements Behaviour {
  readonly #widget: Widget;
  #source: string | undefined;
  /** Undefined until it is prepared. */
  #durationMs: number | undefined;
  #atMs = 0;
  #isWanted = false;
  #isFullscreen = false;
  #timer: ReturnType<typeof setInterval> | undefined;
  #loads = 0;

  constructor(widget: Widget) {
    this.#widget = widget;
  }

  get #options(): Record<string, unknown> {
    return optionsIn(this.#widget.draft.args[0]);
  }

  update(): void {
    const { controller, src } = this.#options;
    if (controller instanceof VideoController) controller[PLAYER] = this;
    if (this.#source !== (this.#source = JSON.stringify([src]))) this.load();
  }

  describe(): void {
    const { draft } = this.#widget;
    const { previewUri } = this.#options;
    if (imageOf(previewUri) !== undefined && !this.#timer && this.#atMs === 0)
      make('preview', 'Image', previewUri)
        .objectFit(draft.attribute('objectFit') ?? 'Cover')
        .$traits({ style: { position: 'absolute', inset: '0', width: '100%', height: '100%' } });
    if (draft.attribute('controls') === false) return;
    const style = {
      position: 'absolute',
      inset: 'auto 0 0',
      gap: '12px',
      padding: '8px',
      background: '#0009',
    };
    const word = (site: string, text: string): ReturnType<typeof make> =>
      make(site, 'Text', text).fontSize(12).fontColor('#ffffff');
    part('bar', 'VideoControls', { layout: 'row', style }).$children(() => {
      word('toggle', this.#timer ? 'Pause' : 'Play').onClick(() =>
        this.#timer ? this.pause() : this.start(),
      );
      word('time', `${clock(this.#atMs)} / ${clock(this.#durationMs ?? 0)}`);
    });
  }

  load(): void {
    this.dispose();
    [this.#durationMs, this.#atMs] = [undefined, 0];
    const [load, { src }] = [this.#loads, this.#options];
    if (!src) return;
    const ifCurrent = (work: () => void): void => {
      if (load === this.#loads) windowAround(this.#widget).within(work);
    };
    (environment().durationOf?.(src) ?? Promise.reject(new Error('There is no media player.'))).then(
      (durationMs) =>
        ifCurrent(() => {
          this.#durationMs = durationMs;
          this.#tell('onPrepared', { duration: Math.floor(durationMs / 1000) });
          if (this.#isWanted || this.#widget.draft.attribute('autoPlay')) this.start();
        }),
      (error: unknown) =>
        ifCurrent(() => {
          const reason = `${labelOf('Video', nameOf(src))} cannot play, so its onError is called. ${messageOf(optionsIn(error).cause ?? error)}`;
          environment().warn(reason);
          this.#tell('onError', new BusinessError(BAD_SOURCE, 'Not a valid source', new Error(reason)));
        }),
    );
  }

  start(): void {
    this.#isWanted = this.#durationMs === undefined;
    if (this.#durationMs === undefined || this.#timer) return;
    if (this.#atMs >= this.#durationMs) this.#atMs = 0;
    this.#timer = setInterval(() => windowAround(this.#widget).within(() => this.#tick()), TICK_MS);
    this.#tell('onStart');
  }

  pause(): void {
    if (this.#halt()) this.#tell('onPause');
  }

  stop(): void {
    this.#halt();
    this.#atMs = 0;
    if (this.#durationMs !== undefined) this.#tell('onStop');
  }

  seek(seconds: number): void {
    if (this.#durationMs === undefined || !(seconds >= 0)) return;
    this.#atMs = Math.min(seconds * 1000, this.#durationMs);
    for (const event of ['onSeeking', 'onSeeked', 'onUpdate'])
      this.#tell(event, { time: Math.floor(this.#atMs / 1000) });
  }

  setFullscreen(fullscreen: boolean): void {
    if (this.#isFullscreen !== (this.#isFullscreen = fullscreen))
      this.#tell('onFullscreenChange', { fullscreen });
  }

  decorate({ style }: UiNode): void {
    if (this.#isFullscreen)
      Object.assign(style, {
        position: 'fixed',
        inset: '0',
        width: '100%',
        height: '100%',
        margin: '0',
        zIndex: '900',
      });
  }

  pressBack(): boolean {
    const wasFullscreen = this.#isFullscreen;
    this.setFullscreen(false);
    return wasFullscreen;
  }

  dispose(): void {
    this.#loads++;
    this.#halt();
  }

  #halt(): boolean {
    const wasPlaying = this.#timer !== undefined;
    clearInterval(this.#timer);
    [this.#timer, this.#isWanted] = [undefined, false];
    return wasPlaying;
  }

  #tick(): void {
    const { currentProgressRate: given } = this.#options;
    const speed = nameIn('PlaybackSpeed', given);
    const rate = speed === undefined ? (numberOf(given) ?? 1) : (RATES[speed] ?? 1);
    const [before, end] = [Math.floor(this.#atMs / 1000), this.#durationMs ?? 0];
    this.#atMs = Math.min(end, this.#atMs + TICK_MS * (rate > 0 ? rate : 1));
    const time = Math.floor(this.#atMs / 1000);
    if (time !== before) this.#tell('onUpdate', { time });
    if (this.#atMs < end) return;
    if (this.#widget.draft.attribute('loop')) this.#atMs = 0;
    else if (this.#halt()) this.#tell('onFinish');
  }

  #tell(event: string, ...args: unknown[]): void {
    this.#widget.redraw();
    this.#widget.emit(event, ...args);
  }
}

export class VideoController {
  [PLAYER]: Player | undefined;

  start(): void {
    this[PLAYER]?.start();
  }

  pause(): void {
    this[PLAYER]?.pause();
  }

  stop(): void {
    this[PLAYER]?.stop();
  }

  reset(): void {
    this[PLAYER]?.load();
  }

  setCurrentTime(seconds: number): void {
    this[PLAYER]?.seek(seconds);
  }

  requestFullscreen(isFullscreen: unknown): void {
    this[PLAYER]?.setFullscreen(Boolean(isFullscreen));
  }

  exitFullscreen(): void {
    this[PLAYER]?.setFullscreen(false);
  }
}

const player = (widget: Widget): Behaviour => new Player(widget);

export const Video: Component = {
  lacks: 'It plays by the clock, with no picture or sound.',
  create: (options) => ({ ...box('Video', nameOf(optionsIn(options).src)), behaviour: player }),
  attributes: {
    ...read(`autoPlay controls loop objectFit onPrepared onStart onPause onStop onFinish onUpdate onSeeking
      onSeeked onError onFullscreenChange`),
    ...hints('muted enableAnalyzer analyzerConfig enableShortcutKey surfaceBackgroundColor'),
  },
};
