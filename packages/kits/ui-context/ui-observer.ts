import {
  instanceOf,
  optionsIn,
  windowOf,
  textOf,
  warnOnce,
  type PageMoment,
  type PageRequest,
  type UiWindow,
  type WindowNews,
} from '../../arkui/index.js';
import { silentObserverMessage } from '../../protocol/index.js';
import { Listeners } from '../../runtime/index.js';
import { uiContextOf } from '../ark-ui/pages.js';

export enum RouterPageState {
  ABOUT_TO_APPEAR = 0,
  ABOUT_TO_DISAPPEAR = 1,
  ON_PAGE_SHOW = 2,
  ON_PAGE_HIDE = 3,
  ON_BACK_PRESS = 4,
}

const STATES: Record<PageMoment, RouterPageState> = {
  aboutToAppear: RouterPageState.ABOUT_TO_APPEAR,
  aboutToDisappear: RouterPageState.ABOUT_TO_DISAPPEAR,
  onPageShow: RouterPageState.ON_PAGE_SHOW,
  onPageHide: RouterPageState.ON_PAGE_HIDE,
  onBackPress: RouterPageState.ON_BACK_PRESS,
};

/** The density never changes, so `densityUpdate` is rightly silent. */
const KNOWN_EVENTS = [
  'routerPageUpdate',
  'willDraw',
  'didLayout',
  'willClick',
  'didClick',
  'densityUpdate',
  'navDestinationUpdate',
  'navDestinationUpdateByUniqueId',
  'navDestinationSwitch',
  'tabContentUpdate',
  'scrollEvent',
];

const pageIds = new WeakMap<PageRequest, string>();
let lastPageId = 0;

function pageIdOf(page: PageRequest): string {
  if (!pageIds.has(page)) pageIds.set(page, String(++lastPageId));
  return pageIds.get(page) ?? '';
}

function pageInfo(uiWindow: UiWindow, page: PageRequest, index: number, state: RouterPageState): object {
  const context = uiContextOf(uiWindow);
  return { context, index: index + 1, name: page.url, path: page.url, state, pageId: pageIdOf(page) };
}

/** Of the page that a custom component is on. */
export function pageInfoOf(struct: object): object | undefined {
  const uiWindow = windowOf(struct);
  const index = uiWindow.pages.findIndex(({ layer }) => layer === instanceOf(struct)?.surface);
  const page = uiWindow.pages[index];
  return page && pageInfo(uiWindow, page, index, STATES[page.moment ?? 'aboutToAppear']);
}

/** Options narrow an event to one component, which has a channel of its own. */
const channelOf = (type: string, component: unknown): string =>
  typeof component === 'string' || typeof component === 'number' ? `${type} ${component}` : type;

function channelIn(type: string, rest: unknown[]): string {
  const options = rest.findLast((each) => typeof each !== 'function' && each !== undefined);
  const { navigationId, id } = optionsIn(options);
  return channelOf(
    type,
    typeof options === 'number' ? options : navigationId === undefined ? id : textOf(navigationId),
  );
}

const noteSilent = (event: string): void => warnOnce(silentObserverMessage(event));

type Callback = (info: unknown) => void;

/** Options may stand between an event's name and its callback. */
export class UIObserver {
  readonly #events = new Listeners<Record<string, unknown>>();
  readonly #uiWindow: UiWindow;

  constructor(uiWindow: UiWindow) {
    this.#uiWindow = uiWindow;
    uiWindow.observers.add((news) => this.#hear(news));
  }

  on(type: string, ...rest: unknown[]): void {
    this.#events.on(channelIn(type, rest), rest.at(-1) as Callback);
    if (!KNOWN_EVENTS.includes(type)) noteSilent(type);
  }

  off(type: string, ...rest: unknown[]): void {
    this.#events.off(
      channelIn(type, rest),
      rest.find((each): each is Callback => typeof each === 'function'),
    );
  }

  addGlobalGestureListener(): void {
    noteSilent('global gesture event');
  }

  removeGlobalGestureListener(): void {
    noteSilent('global gesture event');
  }

  #hear(news: WindowNews): void {
    if (news.type === 'page') {
      const { page, index, moment } = news;
      this.#events.emit('routerPageUpdate', pageInfo(this.#uiWindow, page, index, STATES[moment]));
    } else if (news.type === 'component') {
      const { name, source = news.info.id } = news;
      const info =
        name === 'navDestinationSwitch' ? { context: uiContextOf(this.#uiWindow), ...news.info } : news.info;
      for (const channel of new Set([name, channelOf(name, source)])) this.#events.emit(channel, info);
    } else if (!('event' in news)) {
      this.#events.emit(news.type, undefined);
    } else if (news.event.type === 'click') {
      const { x = 0, y = 0 } = news.event;
      this.#events.emit(news.type === 'willHandle' ? 'willClick' : 'didClick', {
        x,
        y,
        timestamp: Date.now(),
      });
    }
  }
}
