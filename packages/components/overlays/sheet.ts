import {
  callHandler,
  DENSITY,
  describeBuilder,
  environment,
  isBuilder,
  make,
  optionsIn,
  part,
  Signal,
  textOf,
  warnOnce,
  type BehaviourKind,
} from '../../arkui/index.js';
import { nameIn, valueIn } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { vpOf } from '../scrolling/lengths.js';
import { backdrop, MASK } from './backdrop.js';
import { floating } from './floating.js';
import { framed, SHADOW, styled } from './panel.js';
import { present, type Ending, type Show, type Showing } from './presenting.js';
import { FAINT_INK, listIn, type Options } from './values.js';

const [MEDIUM_WIDTH, WIDE_WIDTH, TOP_GAP] = [600, 840, 8];
const PLACES: Partial<Record<string, string>> = { BOTTOM: 'end center', SIDE: 'start end', CENTER: 'center' };

/** A narrow window has only sheets at its bottom, and only a wide one has them beside their component. */
function typeOf({ preferType }: Options, hasTarget: boolean): string {
  const [wished, { width }] = [nameIn('SheetType', preferType), environment().screen];
  if (wished === 'CONTENT_COVER') return wished;
  if (width < MEDIUM_WIDTH) return 'BOTTOM';
  const type = wished ?? 'CENTER';
  return type === 'POPUP' && (width < WIDE_WIDTH || !hasTarget) ? 'CENTER' : type;
}

/** Undefined for as high as its content. */
function heightOf(given: unknown, type: string): number | undefined {
  const whole = environment().screen.height;
  if (type === 'SIDE' || type === 'CONTENT_COVER') return whole;
  const most = type === 'BOTTOM' ? whole - TOP_GAP : 0.9 * whole;
  const size = nameIn('SheetSize', given);
  if (size === 'FIT_CONTENT') return undefined;
  const own = size ? undefined : vpOf(given, whole);
  if (own !== undefined && own >= 0) return Math.min(own, most);
  return type === 'BOTTOM' ? (size === 'MEDIUM' ? 0.6 * whole : most) : Math.min(560, most);
}

/** Which of its detents a sheet stands at. */
class Detent {
  readonly #moves = new Signal();
  #index = 0;
  #selection: unknown;

  /** The user's stands until the app's `detentSelection` changes. */
  indexIn(detents: unknown[], selection: unknown): number {
    this.#moves.track();
    if (selection !== this.#selection && detents.includes(selection))
      this.#index = detents.indexOf(selection);
    this.#selection = selection;
    return Math.min(this.#index, detents.length - 1);
  }

  moveTo(index: number): void {
    this.#index = index;
    this.#moves.notify();
  }
}

interface Sheet {
  options: Options;
  type: string;
  swiped(direction: string, height: number): void;
}

/** Takes swipes, and reports the sheet's measures, which are in px. */
const sheetLife: BehaviourKind = (widget) => {
  const given = (): Sheet => widget.draft.attribute('sheet') as Sheet;
  const told = new Map<string, unknown>();
  return {
    handle(event) {
      if (event.type !== 'swipe' || given().type !== 'BOTTOM') return false;
      given().swiped(event.direction, rectOf(widget).height);
      return true;
    },
    laidOut() {
      const [{ options, type }, { width, height }] = [given(), rectOf(widget)];
      const news = {
        onTypeDidChange: valueIn('SheetType', type),
        onWidthDidChange: Math.round(width * DENSITY),
        onHeightDidChange: Math.round(height * DENSITY),
        ...(type === 'BOTTOM' && { onDetentsDidChange: Math.round(height * DENSITY) }),
      };
      for (const [name, value] of Object.entries(news)) {
        if (told.get(name) === value) continue;
        told.set(name, value);
        callHandler(options[name], value);
      }
    },
  };
};

function titleBar(title: unknown): void {
  if (!title) return;
  part('title', 'Column', {
    layout: 'column',
    style: { minHeight: '56px', padding: '8px 64px 0 16px', justifyContent: 'center', alignItems: 'start' },
  }).$children(() => {
    if (isBuilder(title)) return describeBuilder(title);
    const { title: main, subtitle } = optionsIn(title);
    make('main', 'Text', main).fontSize(20).fontWeight('Bold').maxLines(1);
    if (textOf(subtitle)) make('subtitle', 'Text', subtitle).fontSize(14).fontColor(FAINT_INK).maxLines(1);
  });
}

const closeButton = (dismiss: Ending['dismiss']): unknown =>
  part('close', 'SheetCloseButton', {
    kind: 'button',
    text: '✕',
    layout: 'stack',
    style: { position: 'absolute', top: '12px', right: '16px', width: '40px', height: '40px' },
  })
    .borderRadius(20)
    .backgroundColor('#0d182431')
    .onClick(() => dismiss('CLOSE_BUTTON'));

function panel(showing: Showing, type: string, detent: Detent, { dismiss }: Ending): void {
  const options = showing.options();
  const { backgroundColor = '#fff', radius = 32, showClose = true, dragBar, title } = options;
  const detents = type === 'BOTTOM' ? listIn(options.detents).filter((each) => each !== undefined) : [];
  const heights = detents.map((each) => heightOf(each, type));
  const height =
    detents.length > 0
      ? heights[detent.indexIn(detents, options.detentSelection)]
      : heightOf(options.height, type);
  const swiped = (direction: string, now: number): void => {
    const way = direction === 'up' ? 1 : direction === 'down' ? -1 : 0;
    const [next] = heights
      .map((each, index) => ({ index, distance: way * ((each ?? now) - now) }))
      .filter(({ distance }) => distance > 1)
      .sort((one, other) => one.distance - other.distance);
    if (next) detent.moveTo(next.index);
    else if (way < 0) dismiss('SLIDE_DOWN');
  };
  const isFull = environment().screen.width < MEDIUM_WIDTH || type === 'CONTENT_COVER';
  const chain = part('sheet', 'Sheet', {
    layout: 'column',
    behaviour: sheetLife,
    node: { takesSwipes: type === 'BOTTOM', isMeasured: true },
    style: { alignItems: 'stretch', overflow: 'clip', pointerEvents: 'auto', maxHeight: '100cqh' },
  }).$set('sheet', { options, type, swiped } satisfies Sheet);
  styled(chain, {
    width: isFull ? '100%' : (options.width ?? (type === 'POPUP' ? 360 : 480)),
    height,
    backgroundColor,
    borderRadius: { BOTTOM: options.radius ?? { topLeft: 32, topRight: 32 }, CENTER: radius, POPUP: radius }[
      type
    ],
    shadow: type === 'POPUP' || options.enableOutsideInteractive === true ? SHADOW : undefined,
  });
  framed(chain, options).$children(() => {
    if (type === 'BOTTOM' && dragBar !== false && (dragBar === true || detents.length > 1))
      part('bar', 'DragBar', { style: { alignSelf: 'center' } })
        .width(48)
        .height(4)
        .margin({ top: 8, bottom: 4 })
        .borderRadius(2)
        .backgroundColor('#33182431');
    titleBar(title);
    part('content', 'Scroll', {
      layout: 'column',
      scrolls: true,
      weight: height === undefined ? undefined : 1,
      style: { alignItems: 'safe center', flexShrink: '1', minHeight: '0' },
    }).$children(() => showing.content());
    if (showClose !== false && textOf(showClose) !== 'false' && type !== 'CONTENT_COVER')
      closeButton(dismiss);
  });
}

export const showSheet: Show = (showing) => {
  const detent = new Detent();
  return present(showing, (ending) => {
    const [options, { target }] = [showing.options(), showing];
    const type = typeOf(options, target !== undefined);
    if (options.onWillSpringBackWhenDismiss)
      warnOnce('onWillSpringBackWhenDismiss never fires, as a sheet does not follow the finger.');
    const content = (): void => panel(showing, type, detent, ending);
    return backdrop({
      mode: (options.enableOutsideInteractive ?? type === 'POPUP') === true ? 'open' : 'modal',
      color: options.maskColor ?? MASK,
      clicked: () => ending.dismiss('TOUCH_OUTSIDE'),
      style: { placeItems: PLACES[type] ?? 'start' },
    }).$children(() => {
      if (type !== 'POPUP' || !target) return content();
      const placement = nameIn('Placement', options.placement) ?? 'Bottom';
      floating({ target, placement, space: 8, offset: { x: 0, y: 0 } }).$children(content);
    });
  });
};

export const showCover: Show = (showing) =>
  present(showing, () =>
    backdrop({
      mode: 'modal',
      color: showing.options().backgroundColor,
      style: { placeItems: 'safe center' },
    }).$children(() => showing.content()),
  );
