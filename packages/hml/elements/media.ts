import { make, numberOf, optionsIn, part, textOf, warnOnce } from '../../arkui/index.js';
import { globalNamed } from '../../components/index.js';
import { durationOf, length } from '../styles/values.js';
import type { Element } from '../tree/element.js';
import { fire } from '../tree/events.js';
import { withOptional, type ElementKind, type ElementKinds } from './kind.js';

const STATES: Record<string, string> = { Playing: 'Running', Paused: 'Paused', Stopped: 'Stopped' };

const stateOf = (element: Element): string => element.text('state') || 'Playing';

const becoming =
  (state: string, event: string) =>
  (element: Element): void => {
    if (state === stateOf(element)) return;
    element.change('state', state);
    fire(element, event);
  };

const imageAnimator: ElementKind = {
  attributes: 'images predecode iteration reverse fixedsize duration fillmode',
  events: 'start pause stop resume',
  defaults: { overflow: 'hidden' },
  draw({ element }) {
    const frames = element.structure('images');
    const inVp = (given: unknown): string | undefined =>
      length(textOf(given), element.page.scale)?.replace('px', 'vp');
    const images = (Array.isArray(frames) ? frames : [])
      .map(optionsIn)
      .map(({ src, duration, width, height, top, left }) => ({
        src: element.image(src),
        duration: numberOf(duration),
        width: inVp(width),
        height: inVp(height),
        top: inVp(top),
        left: inVp(left),
      }));
    return withOptional(make(element.key, 'ImageAnimator'), {
      images,
      state: STATES[stateOf(element)],
      duration: durationOf(element.text('duration')),
      iterations: element.number('iteration') ?? -1,
      reverse: element.flag('reverse'),
      fixedSize: element.flag('fixedsize', true),
      fillMode: element.text('fillmode') === 'none' ? 'None' : 'Forwards',
      onFinish: () => becoming('Stopped', 'stop')(element),
    });
  },
  methods: {
    start: becoming('Playing', 'start'),
    resume: becoming('Playing', 'resume'),
    pause: becoming('Paused', 'pause'),
    stop: becoming('Stopped', 'stop'),
    getState: stateOf,
  },
};

const BOX_SIZE = { width: '100%', 'min-height': '48vp' };

type Controller = Record<string, (value?: unknown) => void>;

const newController = (): Controller => new (globalNamed('VideoController') as new () => Controller)();

/** A script may ask before its change of the source has been drawn. */
function steer(element: Element, method: string, value?: unknown): void {
  element.page.whenDrawn(() => element.keep(newController)[method]?.(value));
}

const VIDEO_EVENTS = {
  prepared: 'onPrepared',
  start: 'onStart',
  pause: 'onPause',
  stop: 'onStop',
  finish: 'onFinish',
  error: 'onError',
  seeked: 'onSeeked',
  timeupdate: 'onUpdate',
  fullscreenchange: 'onFullscreenChange',
};

const video: ElementKind = {
  attributes: 'src poster autoplay controls muted loop speed',
  events: Object.keys(VIDEO_EVENTS).join(' '),
  defaults: { ...BOX_SIZE, 'background-color': '#000000' },
  draw({ element, style }) {
    if (!style.height) style.aspectRatio ??= '16 / 9';
    const chain = make(element.key, 'Video', {
      src: element.image(element.value('src')),
      previewUri: element.image(element.value('poster')),
      currentProgressRate: element.text('speed') || undefined,
      controller: element.keep(newController),
    });
    for (const [type, name] of Object.entries(VIDEO_EVENTS)) {
      chain.$set(name, (given: unknown) => {
        const { time, duration, fullscreen } = optionsIn(given);
        fire(element, type, { currenttime: time, duration, fullscreen });
      });
    }
    return withOptional(chain, {
      autoPlay: element.flag('autoplay'),
      controls: element.flag('controls', true),
      loop: element.flag('loop'),
    });
  },
  methods: {
    start: (element) => steer(element, 'start'),
    pause: (element) => steer(element, 'pause'),
    stop: (element) => steer(element, 'stop'),
    setCurrentTime: (element, { currenttime }) => steer(element, 'setCurrentTime', currenttime),
    requestFullscreen: (element) => steer(element, 'requestFullscreen', true),
    exitFullscreen: (element) => steer(element, 'exitFullscreen'),
  },
};

/** It has the size that it would have, and says what it stands for. */
const labelledBox = (name: string, attributes: string, methods = ''): ElementKind => ({
  attributes,
  defaults: BOX_SIZE,
  draw({ element, style }) {
    if (!style.height) style.aspectRatio ??= '16 / 9';
    return part(element.key, name, { layout: 'stack', placeholder: name });
  },
  methods: Object.fromEntries(
    methods
      .split(' ')
      .filter(Boolean)
      .map((method) => [method, () => warnOnce(`${method} does nothing: softbus draws <${name}> as a box.`)]),
  ),
});

export const MEDIA: ElementKinds = {
  'image-animator': imageAnimator,
  video,
  richtext: labelledBox('richtext', 'value'),
  web: labelledBox('web', 'src', 'reload'),
  camera: labelledBox('camera', 'flash deviceposition', 'takePhoto startRecorder closeRecorder'),
  xcomponent: labelledBox('xcomponent', 'type libraryname'),
};
