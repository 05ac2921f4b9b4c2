import { make, numberOf, optionsIn, part, textOf, warnOnce } from '../../arkui/index.js';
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

/** It has the size that it would have, and says what it stands for. */
const labelledBox = (name: string, attributes: string, methods = ''): ElementKind => ({
  attributes,
  defaults: {
    width: '100%',
    'min-height': '48vp',
    'background-color': name === 'video' ? '#000000' : 'transparent',
  },
  draw({ element, style }) {
    if (!style.height) style.aspectRatio ??= '16 / 9';
    const poster = element.image(element.value('poster'));
    return part(element.key, name, { layout: 'stack', placeholder: name }).$children(() => {
      if (poster)
        make('poster', 'Image', poster)
          .width('100%')
          .height('100%')
          .$traits({ style: { position: 'absolute' } });
    });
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
  video: labelledBox(
    'video',
    'src poster autoplay controls muted loop starttime direction speed',
    'start pause stop setCurrentTime requestFullscreen exitFullscreen',
  ),
  web: labelledBox('web', 'src', 'reload'),
  camera: labelledBox('camera', 'flash deviceposition', 'takePhoto startRecorder closeRecorder'),
  xcomponent: labelledBox('xcomponent', 'type libraryname'),
};
