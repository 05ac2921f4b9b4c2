import {
  warnOnce,
  type PageMoment,
  type PageRequest,
  type UiWindow,
  type WindowNews,
} from '../../arkui/index.js';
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
const KNOWN_EVENTS = ['routerPageUpdate', 'willDraw', 'didLayout', 'willClick', 'didClick', 'densityUpdate'];

const pageIds = new WeakMap<PageRequest, string>();
let lastPageId = 0;

function pageIdOf(page: PageRequest): string {
  if (!pageIds.has(page)) pageIds.set(page, String(++lastPageId));
  return pageIds.get(page) ?? '';
}

export const noteSilent = (event: string): void =>
  warnOnce(`softbus never sends the UI observer's ${event}.`);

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
    this.#events.on(type, rest.at(-1) as Callback);
    if (!KNOWN_EVENTS.includes(type)) noteSilent(type);
  }

  off(type: string, ...rest: unknown[]): void {
    this.#events.off(
      type,
      rest.find((each): each is Callback => typeof each === 'function'),
    );
  }

  addGlobalGestureListener(): void {
    noteSilent('gestures');
  }

  removeGlobalGestureListener(): void {
    noteSilent('gestures');
  }

  #hear(news: WindowNews): void {
    if (news.type === 'page') {
      const { page, index, moment } = news;
      this.#events.emit('routerPageUpdate', {
        context: uiContextOf(this.#uiWindow),
        index: index + 1,
        name: page.url,
        path: page.url,
        state: STATES[moment],
        pageId: pageIdOf(page),
      });
    } else if (news.type === 'component') {
      this.#events.emit(news.name, news.info);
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
