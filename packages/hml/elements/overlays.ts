// What is drawn over the page when its script asks.
import {
  environment,
  numberOf,
  optionsIn,
  part,
  Signal,
  windowOf,
  type BehaviourKind,
  type Chain,
  type Style,
} from '../../arkui/index.js';
import { backdrop, floating, MASK } from '../../components/index.js';
import { declaredFor } from '../styles/cascade.js';
import { cssOf, definedIn } from '../styles/properties.js';
import { color, length } from '../styles/values.js';
import type { Element } from '../tree/element.js';
import { fire, propagate } from '../tree/events.js';
import type { ElementKind, ElementKinds, View } from './kind.js';
import { labelOf } from './pickers.js';

const CARD: Style = { pointerEvents: 'auto', maxHeight: '90%', overflow: 'auto' };
const PLACEMENTS = ['Left', 'Right', 'Top', 'Bottom', 'TopLeft', 'TopRight', 'BottomLeft', 'BottomRight'];

/** One element's place among its window's dialogs. */
class Overlay {
  readonly #element: Element;
  readonly #drawn = new Signal();
  #describe: (() => void) | undefined;
  #close: (() => void) | undefined;

  constructor(element: Element) {
    this.#element = element;
    element.cleanUps.add(() => this.close());
  }

  get isOpen(): boolean {
    return this.#close !== undefined;
  }

  /** With each drawing of its page. */
  update(describe: () => void): undefined {
    this.#describe = describe;
    this.#drawn.notify();
    return undefined;
  }

  /** Gives whether it was closed until now. */
  open(cancel: () => void): boolean {
    if (this.#close || this.#element.isGone) return false;
    const { page } = this.#element;
    const describe = (): void => {
      this.#drawn.track();
      page.reading(() => this.#describe?.());
    };
    this.#close = windowOf(page.struct).showDialog(
      describe,
      cancel,
      undefined,
      () => (this.#close = undefined),
    );
    return true;
  }

  /** Gives whether it was open. */
  close(): boolean {
    const wasOpen = this.isOpen;
    this.#close?.();
    return wasOpen;
  }
}

const newOverlay = (element: Element): Overlay => new Overlay(element);
const overlayOf = (element: Element): Overlay => element.keep(newOverlay);

function card({ element, style, inside }: View, own: Style, room: Parameters<View['inside']>[1] = {}): Chain {
  return part('card', element.name, {
    layout: 'column',
    key: element.id || undefined,
    style: { ...CARD, ...style, ...own },
  })
    .onClick(() => propagate(element, 'click', {}))
    .$children(() => inside(element.children, room));
}

function cancelDialog(element: Element): void {
  if (overlayOf(element).close()) fire(element, 'cancel');
}

const dialog: ElementKind = {
  events: 'cancel show close',
  styles: 'mask-color',
  isOverlay: true,
  defaults: { 'background-color': '#ffffff', 'border-radius': '24vp' },
  appetite: { flow: 'column' },
  draw: (view) =>
    overlayOf(view.element).update(() => {
      const { element, style, declared } = view;
      const { width, height } = environment().screen;
      const place = width < height ? 'end center' : 'center';
      const frame = { placeItems: place, padding: style.margin ? '0' : '12px' };
      backdrop({
        mode: 'modal',
        color: declared['mask-color'] ?? MASK,
        clicked: () => cancelDialog(element),
        style: frame,
      }).$children(() => card(view, { width: style.width ?? `${Math.min(width, 400)}px` }));
    }),
  methods: {
    show: (element) => void (overlayOf(element).open(() => cancelDialog(element)) && fire(element, 'show')),
    close: (element) => void (overlayOf(element).close() && fire(element, 'close')),
  },
};

const PANEL_MODES: Partial<Record<string, string[]>> = {
  minibar: ['mini', 'full'],
  temporary: ['half', 'full'],
};

function modeOf(panel: Element): { mode: string; modes: string[] } {
  const modes = PANEL_MODES[panel.text('type')] ?? ['mini', 'half', 'full'];
  return { modes, mode: modes.includes(panel.text('mode')) ? panel.text('mode') : 'full' };
}

function heightOf(panel: Element, mode: string): number {
  const { height } = environment().screen;
  const given = length(panel.text(`${mode}height`), panel.page.scale);
  const usual = mode === 'mini' ? 48 : mode === 'half' ? height / 2 : height - 8;
  return Math.min(given?.endsWith('px') ? parseFloat(given) : usual, height - 8);
}

function tellSize(panel: Element): void {
  const [{ mode }, { scale }] = [modeOf(panel), panel.page];
  fire(panel, 'sizechange', {
    mode,
    size: { width: environment().screen.width / scale, height: heightOf(panel, mode) / scale },
  });
}

/** A temporary panel that is pulled below its lowest height closes. */
function movePanel(panel: Element, way: number): void {
  const { mode, modes } = modeOf(panel);
  const next = modes[modes.indexOf(mode) + way];
  if (next === undefined)
    return void (way < 0 && panel.text('type') === 'temporary' && overlayOf(panel).close());
  panel.change('mode', next);
  tellSize(panel);
}

const panelSwipes =
  (panel: Element): BehaviourKind =>
  () => ({
    handle(event) {
      if (event.type !== 'swipe' || !['up', 'down'].includes(event.direction)) return false;
      movePanel(panel, event.direction === 'up' ? 1 : -1);
      return true;
    },
  });

const panel: ElementKind = {
  attributes: 'type mode dragbar fullheight halfheight miniheight',
  events: 'sizechange',
  isOverlay: true,
  defaults: { 'background-color': '#ffffff', 'border-radius': '24vp 24vp 0 0' },
  appetite: { flow: 'column' },
  draw: (view) =>
    overlayOf(view.element).update(() => {
      const { element } = view;
      const { mode } = modeOf(element);
      const [height, bar] = [heightOf(element, mode), element.flag('dragbar', true) ? 24 : 0];
      const clicked = (): void => void overlayOf(element).close();
      backdrop({
        mode: element.text('type') === 'temporary' ? 'modal' : 'open',
        color: MASK,
        clicked,
        style: { placeItems: 'end center' },
      }).$children(() =>
        part('panel', 'Panel', {
          layout: 'stack',
          behaviour: element.keep(panelSwipes),
          node: { takesSwipes: true },
          style: { width: '100%', height: `${height}px`, placeItems: 'start center', pointerEvents: 'auto' },
        }).$children(() => {
          const own = {
            width: '100%',
            height: '100%',
            maxHeight: '100%',
            borderTopWidth: `${bar}px`,
            borderTopColor: 'transparent',
            boxShadow: '0 0 16px #0003',
          };
          card(view, own, { height: height - bar, hasHeight: true });
          const grip = {
            width: '64px',
            height: '24px',
            borderWidth: '10px 0',
            borderColor: 'transparent',
            backgroundColor: '#0003',
            backgroundClip: 'padding-box',
          };
          if (bar > 0)
            part('bar', 'DragBar', { style: grip }).onClick(() =>
              movePanel(element, mode === 'full' ? -1 : 1),
            );
        }),
      );
    }),
  methods: {
    show: (element) => void (overlayOf(element).open(() => overlayOf(element).close()) && tellSize(element)),
    close: (element) => void overlayOf(element).close(),
  },
};

function showPopup(element: Element, visibility: boolean): void {
  const overlay = overlayOf(element);
  if (visibility ? overlay.open(() => showPopup(element, false)) : overlay.close())
    fire(element, 'visibilitychange', { visibility });
}

/** Opens it when its target is clicked. */
function attachToTarget(element: Element, open: () => void, type = 'click'): void {
  element.find(element.text('target'))?.reactions.set(element, { type, react: open });
}

const popup: ElementKind = {
  attributes: 'target placement keepalive clickable',
  events: 'visibilitychange',
  styles: 'mask-color',
  isOverlay: true,
  defaults: { 'background-color': '#e6404040', 'border-radius': '16vp', padding: '8vp 12vp' },
  appetite: { flow: 'column' },
  prepare(element) {
    if (element.flag('clickable', true)) attachToTarget(element, () => showPopup(element, true));
  },
  draw: (view) =>
    overlayOf(view.element).update(() => {
      const { element, declared } = view;
      const target = element.find(element.text('target'))?.widget;
      const placement =
        PLACEMENTS.find((each) => each.toLowerCase() === element.text('placement').toLowerCase()) ?? 'Bottom';
      const arrow = { width: 16, height: 8, color: declared['background-color'] };
      const content = (): void => void card(view, { margin: undefined, maxHeight: undefined });
      backdrop({
        mode: 'blocking',
        color: declared['mask-color'],
        clicked: () => showPopup(element, false),
      }).$children(() =>
        target
          ? floating({ target, placement, space: 4, offset: { x: 0, y: 0 }, arrow }).$children(content)
          : content(),
      );
    }),
  methods: { show: (element) => showPopup(element, true), hide: (element) => showPopup(element, false) },
};

const openMenu = (element: Element): void => void overlayOf(element).open(() => cancelDialog(element));

function fontOf(option: Element): Style {
  const { color: ink, fontSize, fontWeight } = cssOf(declaredFor(option, []), option.page.scale);
  return definedIn({ color: ink, fontSize, fontWeight });
}

function menuItems({ element, declared }: View): void {
  const row = {
    padding: '12px 16px',
    fontSize: '16px',
    color: color(declared['text-color'] ?? '#e5000000', 1),
  };
  if (element.text('title'))
    part('title', 'text', {
      kind: 'text',
      text: element.text('title'),
      style: { ...row, fontWeight: '700' },
    });
  for (const option of element.childrenNamed('option').filter(({ isShown }) => isShown)) {
    part(option.key, 'option', {
      kind: 'text',
      text: labelOf(option),
      style: { ...row, ...fontOf(option) },
      isDisabled: option.flag('disabled'),
    }).onClick(() => {
      overlayOf(element).close();
      fire(element, 'selected', { value: option.text('value') });
    });
  }
}

const menu: ElementKind = {
  attributes: 'target type title',
  events: 'selected cancel',
  styles: 'text-color allow-scale',
  isOverlay: true,
  prepare: (element) => attachToTarget(element, () => openMenu(element), element.text('type') || 'click'),
  draw: (view) =>
    overlayOf(view.element).update(() => {
      const { element } = view;
      const { x, y } = optionsIn(element.value('position'));
      const target = x === undefined ? element.find(element.text('target'))?.widget : undefined;
      const { width, height } = environment().screen;
      const at = (given: unknown, most: number): string =>
        `${Math.max(Math.min((numberOf(given) ?? 0) * element.page.scale, most), 0)}px`;
      const rows = element.children.length + 1;
      const place = target ? {} : { left: at(x, width - 160), top: at(y, height - 48 * rows) };
      const look = {
        minWidth: '128px',
        maxHeight: '80cqh',
        backgroundColor: '#fff',
        borderRadius: '16px',
        boxShadow: '0 4px 24px #0003',
      };
      const content = (): void =>
        void part('menu', 'menu', { layout: 'column', style: { ...CARD, ...look, ...place } }).$children(() =>
          menuItems(view),
        );
      backdrop({ mode: 'modal', clicked: () => cancelDialog(element) }).$children(() =>
        target
          ? floating({ target, placement: 'BottomLeft', space: 4, offset: { x: 0, y: 0 } }).$children(content)
          : content(),
      );
    }),
  methods: {
    show(element, position) {
      element.change('position', position);
      openMenu(element);
    },
  },
};

export const OVERLAYS: ElementKinds = { dialog, panel, popup, menu };
