// Elements that show one of their children at a time.
import { make, optionsIn, part, textOf, type BehaviourKind, type Chain } from '../../arkui/index.js';
import { globalNamed } from '../../components/index.js';
import type { Element } from '../tree/element.js';
import { fire } from '../tree/events.js';
import { BOX, flexBox } from './boxes.js';
import { ACCENT, withOptional, type ElementKinds, type View } from './kind.js';

interface Controller {
  showNext(): void;
  showPrevious(): void;
  changeIndex(index: unknown, isAnimated: boolean): void;
}

const newController = (): Controller => new (globalNamed('SwiperController') as new () => Controller)();
const shownIn = (element: Element | undefined): Element[] =>
  element?.children.filter(({ isShown }) => isShown) ?? [];
const indexOf = (element: Element): number => element.number('index') ?? 0;

function goTo(element: Element, index: number): void {
  if (index === indexOf(element)) return;
  element.change('index', index);
  fire(element, 'change', { index });
}

/** A slide that is too long scrolls. */
function slides({ element, inside, room }: View, scrolls: boolean): void {
  for (const child of shownIn(element)) {
    part(`slide${child.key}`, 'Slide', {
      layout: 'stack',
      style: {
        width: '100%',
        height: room.hasHeight ? '100%' : undefined,
        placeItems: 'start',
        overflow: scrolls ? 'auto' : 'clip',
      },
    }).$children(() => inside([child], { flow: 'stack', scrolls }));
  }
}

function drawSwiper(view: View): Chain {
  const { element, declared } = view;
  const maker = globalNamed('Indicator') as Record<string, () => Chain>;
  const indicator = element.flag('digital') ? maker.digit?.() : maker.dot?.();
  const size = view.length('indicator-size');
  const settings: Record<string, unknown> = {
    ...(!element.flag('digital') && {
      color: declared['indicator-color'],
      selectedColor: declared['indicator-selected-color'],
      ...Object.fromEntries(
        ['itemWidth', 'itemHeight', 'selectedItemWidth', 'selectedItemHeight'].map((name) => [name, size]),
      ),
    }),
    ...Object.fromEntries(
      ['left', 'top', 'right', 'bottom'].map((side) => [side, view.length(`indicator-${side}`)]),
    ),
  };
  for (const [name, value] of Object.entries(settings))
    if (value !== undefined)
      (Reflect.get(indicator ?? {}, name) as (value: unknown) => void).call(indicator, value);
  return withOptional(make(element.key, 'Swiper', element.keep(newController)), {
    index: indexOf(element),
    autoPlay: element.flag('autoplay'),
    interval: element.number('interval'),
    duration: element.number('duration'),
    loop: element.flag('loop', true),
    vertical: element.flag('vertical'),
    indicator: element.flag('indicator', true) && indicator,
    indicatorInteractive: !element.flag('indicatordisabled'),
    disableSwipe: !element.flag('scrollable', true),
    prevMargin: view.length('previous-margin'),
    nextMargin: view.length('next-margin'),
    onChange: (index: number) => goTo(element, index),
    onAnimationEnd: () => fire(element, 'animationfinish'),
  }).$children(() => slides(view, false));
}

function drawTabBar({ element, style, inside, room }: View): Chain {
  const [tabs, items] = [element.parent ?? element, shownIn(element)];
  const [isUpright, isFixed] = [tabs.flag('vertical'), element.text('mode') === 'fixed'];
  Object.assign(style, {
    flexShrink: '0',
    flexDirection: isUpright ? 'column' : 'row',
    scrollbarWidth: 'none',
  });
  if (!isUpright && !style.height) style.minHeight ??= '48px';
  return part(element.key, 'tab-bar', { layout: isUpright ? 'column' : 'row', scrolls: true }).$children(
    () => {
      items.forEach((item, at) => {
        const isChosen = at === indexOf(tabs);
        const mark =
          isChosen && item.name === 'text'
            ? { boxShadow: `inset ${isUpright ? '2px 0' : '0 -2px'} ${ACCENT}` }
            : {};
        const share = isFixed ? { flex: '1 1 0%' } : { padding: item.name === 'text' ? '0 8px' : undefined };
        part(`tab${item.key}`, 'Tab', { layout: 'stack', style: { placeItems: 'center', ...share, ...mark } })
          .onClick(() => goTo(tabs, at))
          .$children(() =>
            inside([item], {
              flow: 'stack',
              scrolls: false,
              height: room.hasHeight ? room.height : 48,
              hasHeight: false,
            }),
          );
        item.reactions.set(tabs, { type: 'click', react: () => goTo(tabs, at) });
      });
    },
  );
}

const textIn = (element: Element): string =>
  element.text('value') || element.children.map(textIn).join(' ').trim();

const tabChoices =
  (tabs: Element): BehaviourKind =>
  (widget) => ({
    decorate(node) {
      node.options = shownIn(tabs.childrenNamed('tab-bar')[0]).map(textIn);
      node.value = indexOf(tabs);
    },
    handle(event) {
      if (event.type !== 'choose' || event.id !== widget.id) return false;
      goTo(tabs, event.index);
      return true;
    },
  });

function drawStepper({ element, inside }: View): Chain {
  const items = shownIn(element);
  const index = Math.min(indexOf(element), items.length - 1);
  const { prevLabel, nextLabel, status: given } = optionsIn(items[index]?.structure('label'));
  const [status, isLast] = [element.text(`status ${index}`) || textOf(given), index === items.length - 1];
  const step = (type: string, pendingIndex: number): void => {
    const to = Number(optionsIn(fire(element, type, { index, pendingIndex })).pendingIndex ?? pendingIndex);
    if (!items[to] || to === index) return;
    element.change('index', to);
    for (const [at, name] of [
      [index, 'disappear'],
      [to, 'appear'],
    ] as const)
      if (items[at]) fire(items[at], name);
    fire(element, 'change', { prevIndex: index, index: to });
  };
  const button = (site: string, label: string, action: () => unknown): Chain =>
    make(site, 'Button', label).backgroundColor('#00000000').fontColor('#e5000000').onClick(action);
  return part(element.key, 'stepper', { layout: 'column' }).$children(() => {
    inside(items.slice(index, index + 1));
    part('steps', 'StepperBar', {
      layout: 'row',
      style: { justifyContent: index > 0 ? 'space-between' : 'flex-end', padding: '4px' },
    }).$children(() => {
      if (index > 0) button('back', textOf(prevLabel) || 'Back', () => step('back', index - 1));
      if (status === 'waiting') make('waiting', 'LoadingProgress').width(32).height(32);
      else if (status === 'skip') button('skip', textOf(nextLabel) || 'Skip', () => fire(element, 'skip'));
      else
        button('next', textOf(nextLabel) || (isLast ? 'Start' : 'Next'), () =>
          isLast ? fire(element, 'finish') : step('next', index + 1),
        ).enabled(status !== 'disabled');
    });
  });
}

export const PAGING: ElementKinds = {
  swiper: {
    attributes: `index autoplay interval indicator digital indicatordisabled loop duration vertical scrollable cachedsize
      scrolleffect animationopacity`,
    events: 'change animationfinish',
    styles: `indicator-color indicator-selected-color indicator-size indicator-top indicator-left indicator-right
      indicator-bottom next-margin previous-margin fade-color`,
    appetite: { fills: true },
    draw: drawSwiper,
    methods: {
      swipeTo: (element, { index }) => element.keep(newController).changeIndex(index, true),
      showNext: (element) => element.keep(newController).showNext(),
      showPrevious: (element) => element.keep(newController).showPrevious(),
    },
  },
  tabs: {
    attributes: 'index vertical',
    events: 'change',
    appetite: (_style, element) => ({ flow: element.flag('vertical') ? 'row' : 'column', fills: true }),
    draw(view) {
      Object.assign(view.style, { flexDirection: view.room.flow, alignItems: 'stretch' });
      return flexBox(view).$traits({ behaviour: view.element.keep(tabChoices) });
    },
  },
  'tab-bar': { attributes: 'mode', appetite: { flow: 'row' }, draw: drawTabBar },
  'tab-content': {
    attributes: 'scrollable',
    appetite: { fills: true },
    draw(view) {
      const { element, style } = view;
      const tabs = element.parent ?? element;
      Object.assign(style, { flexShrink: '1', minHeight: '0' });
      for (const name of ['justifyContent', 'alignItems']) Reflect.deleteProperty(style, name);
      return withOptional(make(element.key, 'Swiper'), {
        index: indexOf(tabs),
        indicator: false,
        loop: false,
        vertical: tabs.flag('vertical'),
        disableSwipe: !element.flag('scrollable', true),
        onChange: (index: number) => goTo(tabs, index),
      }).$children(() => slides(view, true));
    },
  },
  stepper: {
    attributes: 'index',
    events: 'finish skip change next back',
    appetite: { flow: 'column', fills: true },
    draw: drawStepper,
    methods: {
      setNextButtonStatus: (element, { status }) => element.change(`status ${indexOf(element)}`, status),
    },
  },
  'stepper-item': {
    ...BOX,
    attributes: 'label',
    events: 'appear disappear',
    defaults: { overflow: 'auto', 'flex-grow': '1' },
  },
  toolbar: {
    ...BOX,
    defaults: { width: '100%', height: '56vp', 'flex-shrink': '0', 'background-color': '#ffffff' },
  },
  'toolbar-item': {
    attributes: 'value icon',
    styles: 'allow-scale',
    defaults: { 'font-size': '10fp', color: '#e5000000', flex: '1' },
    draw({ element, style }) {
      const icon = element.image(element.value('icon'));
      Object.assign(style, {
        flexDirection: 'column-reverse',
        alignItems: 'center',
        justifyContent: 'center',
        gap: '2px',
      });
      return part(element.key, 'toolbar-item', {
        kind: 'button',
        layout: 'column',
        text: element.text('value'),
      }).$children(() => {
        if (icon) make('icon', 'Image', icon).width(24).height(24).objectFit('Contain');
      });
    },
  },
};
