import { make, optionsIn, part, textOf, type Chain } from '../../arkui/index.js';
import { nameIn } from '../../components/index.js';
import { length, urlIn } from '../styles/values.js';
import { fire } from '../tree/events.js';
import { drawArc } from './graphics/rings.js';
import { ACCENT, withOptional, type ElementKinds, type View } from './kind.js';

const SLIDE_MODES: Partial<Record<string, string>> = {
  Begin: 'start',
  Moving: 'move',
  End: 'end',
  Click: 'click',
};
const PROGRESS_TYPES: Partial<Record<string, string>> = {
  ring: 'Ring',
  'scale-ring': 'ScaleRing',
  eclipse: 'Eclipse',
};
const BADGE_PLACES: Partial<Record<string, string>> = { left: 'Left', right: 'Right' };

function drawProgress(view: View): Chain {
  const { element, declared, style } = view;
  const type = element.text('type');
  const track = declared['background-color'];
  Reflect.deleteProperty(style, 'backgroundColor');
  if (type === 'arc') return drawArc(view);
  if (type === 'circular')
    return withOptional(make(element.key, 'LoadingProgress'), { color: declared.color });
  const options = {
    value: element.number('percent') ?? 0,
    total: 100,
    type: PROGRESS_TYPES[type] ?? 'Linear',
  };
  const strokeWidth = view.length('stroke-width');
  const look = {
    strokeWidth,
    scaleCount: Number(declared['scale-number']) || undefined,
    scaleWidth: view.length('scale-width'),
  };
  return withOptional(make(element.key, 'Progress', options), {
    color: declared.color,
    backgroundColor: track,
    style: Object.values(look).some((each) => each !== undefined) ? look : undefined,
  });
}

export const CONTROLS: ElementKinds = {
  switch: {
    attributes: 'checked showtext texton textoff name',
    events: 'change',
    styles: 'texton-color textoff-color text-padding allow-scale',
    draw({ element, style, declared }) {
      const isOn = element.flag('checked');
      Object.assign(style, { alignItems: 'center', justifyContent: 'center', flexShrink: '0' });
      return part(element.key, 'switch', { layout: 'row' }).$children(() => {
        make('toggle', 'Toggle', { type: 'Switch', isOn }).onChange((checked: boolean) => {
          element.change('checked', checked);
          fire(element, 'change', { checked });
        });
        const side = isOn ? 'on' : 'off';
        if (element.flag('showtext'))
          make('text', 'Text', element.text(`text${side}`) || (isOn ? 'On' : 'Off'))
            .fontSize(12)
            .fontColor(declared[`text${side}-color`]);
      });
    },
  },
  toggle: {
    attributes: 'value checked',
    events: 'change',
    styles: 'text-color allow-scale',
    defaults: (element) => ({
      'font-size': '14fp',
      padding: '4vp 8vp',
      'border-radius': '14vp',
      'background-color': element.flag('checked') ? '#33007dff' : '#1a182431',
    }),
    draw({ element, declared }) {
      const checked = !element.flag('checked');
      return part(element.key, 'toggle', {
        kind: 'button',
        layout: 'stack',
        text: element.text('value'),
        node: { value: !checked },
      })
        .fontColor(declared['text-color'] ?? '#e5000000')
        .onClick(() => {
          element.change('checked', checked);
          fire(element, 'change', { checked });
        });
    },
  },
  slider: {
    attributes: 'min max step value mode showsteps showtips name',
    events: 'change',
    styles: 'selected-color block-color',
    draw({ element, declared }) {
      const [min, max, step, value] = ['min', 'max', 'step', 'value'].map((name) => element.number(name));
      const style = element.text('mode') === 'inset' ? 'InSet' : 'OutSet';
      const chain = make(element.key, 'Slider', { min, max, step, value, style }).onChange(
        (now: number, phase: unknown) => {
          const mode = SLIDE_MODES[nameIn('SliderChangeMode', phase) ?? ''] ?? 'end';
          element.change('value', now);
          fire(element, 'change', { value: now, progress: now, mode, isEnd: String(mode === 'end') });
        },
      );
      return withOptional(chain, {
        trackColor: declared.color,
        selectedColor: declared['selected-color'],
        blockColor: declared['block-color'],
        showSteps: element.flag('showsteps') || undefined,
        showTips: element.flag('showtips') || undefined,
      });
    },
  },
  progress: {
    attributes: 'type percent',
    styles: 'stroke-width scale-width scale-number start-angle total-angle',
    draw: drawProgress,
  },
  rating: {
    attributes: 'numstars rating stepsize indicator',
    events: 'change',
    styles: 'star-background star-foreground star-secondary',
    draw({ element, declared }) {
      const [backgroundUri, foregroundUri, secondaryUri] = ['background', 'foreground', 'secondary'].map(
        (name) => element.image(urlIn(declared[`star-${name}`])),
      );
      const chain = make(element.key, 'Rating', {
        rating: element.number('rating') ?? 0,
        indicator: element.flag('indicator'),
      });
      return withOptional(chain, {
        stars: element.number('numstars'),
        stepSize: element.number('stepsize'),
        starStyle:
          backgroundUri && foregroundUri ? { backgroundUri, foregroundUri, secondaryUri } : undefined,
      }).onChange((rating: number) => {
        element.change('rating', rating);
        fire(element, 'change', { rating });
      });
    },
  },
  badge: {
    attributes: 'placement count visible maxcount config label',
    draw({ element, inside }) {
      const { badgeColor, textColor, textSize, badgeSize } = optionsIn(element.structure('config'));
      const vpOf = (given: unknown): string | undefined =>
        length(textOf(given), element.page.scale)?.replace('px', 'vp');
      const [label, count] = [element.text('label'), element.number('count') ?? 0];
      const content = !element.flag('visible')
        ? { count: 0 }
        : label || count < 1
          ? { value: label }
          : { count };
      return make(element.key, 'Badge', {
        ...content,
        maxCount: element.number('maxcount'),
        position: BADGE_PLACES[element.text('placement')] ?? 'RightTop',
        style: { badgeColor, color: textColor, fontSize: vpOf(textSize), badgeSize: vpOf(badgeSize) },
      }).$children(() => inside(element.children.slice(0, 1)));
    },
  },
  piece: {
    attributes: 'content closable icon',
    events: 'close',
    defaults: {
      'font-size': '14fp',
      padding: '4vp 8vp',
      'border-radius': '14vp',
      'background-color': '#0d000000',
    },
    draw({ element, style }) {
      const icon = element.image(element.value('icon'));
      Object.assign(style, { alignItems: 'center', gap: '4px' });
      return part(element.key, 'piece', { layout: 'row' }).$children(() => {
        part('content', 'text', { kind: 'text', text: element.text('content') });
        if (!element.flag('closable')) return;
        (icon
          ? make('icon', 'Image', icon).width(16).height(16)
          : make('close', 'Text', '✕').fontColor(ACCENT)
        ).onClick(() => fire(element, 'close'));
      });
    },
  },
  qrcode: {
    attributes: 'value',
    defaults: { width: '200px', height: '200px' },
    draw: ({ element, declared }) =>
      withOptional(make(element.key, 'QRCode', element.text('value')), { color: declared.color }),
  },
  marquee: {
    attributes: 'value scrollamount loop direction',
    events: 'start bounce finish',
    styles: 'allow-scale',
    inherits: true,
    defaults: { 'font-size': '37.5px' },
    draw({ element }) {
      const [src, start, loop] = [
        element.text('value'),
        element.flag('running', true),
        element.number('loop'),
      ];
      const step = (element.number('scrollamount') ?? 6) * element.page.scale;
      const chain = make(element.key, 'Marquee', {
        src,
        start,
        step,
        loop,
        fromStart: element.text('direction') !== 'right',
      });
      for (const name of ['Start', 'Bounce', 'Finish'])
        chain.$set(`on${name}`, () => fire(element, name.toLowerCase()));
      return chain;
    },
    methods: {
      start: (element) => element.change('running', true),
      stop: (element) => element.change('running', false),
    },
  },
};
