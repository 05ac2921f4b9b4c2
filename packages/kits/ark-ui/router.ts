// The router of one window, which `@ohos.router` and a UIContext both present.
import { namedRoutes, type PageRequest, type UiWindow } from '../../arkui/index.js';
import { AlertDialog } from '../../components/index.js';
import { INVALID_ARGUMENT, isObject } from '../../protocol/index.js';
import { asyncMethod, checkedMethod, warn, type AsyncMethod } from '../../runtime/index.js';
import { NO_SUCH_PAGE, NO_SUCH_REPLACEMENT, pageError, TOO_MANY_PAGES } from './page-errors.js';
import { knownPage, knownRoute } from './page-urls.js';

export enum RouterMode {
  Standard = 0,
  Single = 1,
}

export interface RouterOptions {
  url?: string;
  /** `@system.router`'s name for it. There, the parameters also become the page's fields. */
  uri?: string;
  params?: object;
  recoverable?: boolean;
}

export interface NamedRouterOptions {
  name: string;
  params?: object;
  recoverable?: boolean;
}

export interface RouterState {
  /** From 1, at the bottom of the stack. */
  index: number;
  name: string;
  path: string;
  params?: object;
}

export interface EnableAlertOptions {
  message: string;
  /** `@system.router`'s ways to hear the answer. */
  success?: (message: string) => void;
  cancel?: (message: string) => void;
  complete?: () => void;
}

type Navigation<Options> = AsyncMethod<[options: Options, mode?: RouterMode], void>;

export interface Router {
  pushUrl: Navigation<RouterOptions>;
  replaceUrl: Navigation<RouterOptions>;
  pushNamedRoute: Navigation<NamedRouterOptions>;
  replaceNamedRoute: Navigation<NamedRouterOptions>;
  back: (target?: RouterOptions | number, params?: object) => void;
  clear: () => void;
  getLength: () => string;
  getStackSize: () => number;
  getParams: () => object | undefined;
  getState: () => RouterState;
  getStateByIndex: (index: number) => RouterState | undefined;
  getStateByUrl: (url: string) => RouterState[];
  showAlertBeforeBackPage: (options: EnableAlertOptions) => void;
  hideAlertBeforeBackPage: () => void;
}

export interface RoutedWindow {
  uiWindow: UiWindow;
  /** What going back from its last page does. */
  exit: () => unknown;
}

const MAX_PAGES = 32;

/** They pass through JSON on the platform, so the new page gets a copy without methods. */
const copyOf = (params: unknown): object | undefined =>
  isObject(params) ? (JSON.parse(JSON.stringify(params)) as object) : undefined;

/** A named route goes by its name, and by the path of its file. */
const isAt = (page: PageRequest | undefined, url: string): boolean =>
  page !== undefined && (page.url === url || namedRoutes.get(page.url)?.path === url);

function stateOf(page: PageRequest | undefined, index: number): RouterState {
  const url = page ? (namedRoutes.get(page.url)?.path ?? page.url) : '';
  const nameAt = url.lastIndexOf('/') + 1;
  return { index, name: url.slice(nameAt), path: url.slice(0, nameAt) };
}

const statesOf = ({ pages }: UiWindow): RouterState[] =>
  pages.map((page, at) => ({ ...stateOf(page, at + 1), params: copyOf(page.params) ?? {} }));

async function open(
  uiWindow: UiWindow,
  find: () => string,
  request: Omit<PageRequest, 'url'>,
  replaces: boolean,
  mode?: RouterMode,
): Promise<void> {
  // Not inside the handler, or the aboutToAppear, that asked. An import() beside the call goes first too.
  await Promise.resolve();
  const url = find();
  if (mode === RouterMode.Single && uiWindow.raise(url, request.params, replaces)) return;
  if (!replaces && uiWindow.pages.length >= MAX_PAGES) {
    throw pageError(
      TOO_MANY_PAGES,
      `${url} is not opened: ${MAX_PAGES} pages are open already. Use router.replaceUrl or router.clear.`,
    );
  }
  uiWindow.open({ url, ...request }, replaces);
}

function requireText(value: unknown, call: string, field: string): void {
  if (typeof value !== 'string')
    throw pageError(INVALID_ARGUMENT, `router.${call} takes { ${field} }, which must be a string.`);
}

/** Options of the wrong type throw at the call. Any other failure is its result. */
function navigation<Options>(
  check: (options: Options | undefined) => void,
  go: (options: Options, mode?: RouterMode) => Promise<void>,
): Navigation<Options> {
  return checkedMethod(asyncMethod, (options: Options, mode?: RouterMode) => {
    check(options);
    return () => go(options, mode);
  });
}

function goBack({ uiWindow, exit }: RoutedWindow, target?: string | number, params?: object): void {
  const earlier = uiWindow.pages.slice(0, -1);
  if (target === undefined) {
    if (earlier.length > 0) uiWindow.backTo(earlier.length - 1, params);
    else void exit();
    return;
  }
  const index = typeof target === 'number' ? target - 1 : earlier.findLastIndex((page) => isAt(page, target));
  if (earlier[index]) uiWindow.backTo(index, params);
  else warn(`router.back does nothing, because page ${target} is not open below the top one.`);
}

function askBeforeBack({ message, success, cancel, complete }: EnableAlertOptions, leave: () => void): void {
  const answer = (isSure: boolean) => (): void => {
    if (isSure) success?.('enableAlertBeforeBackPage:ok');
    else cancel?.('enableAlertBeforeBackPage:fail cancel');
    complete?.();
    if (isSure) leave();
  };
  AlertDialog.show({
    message,
    autoCancel: false,
    primaryButton: { value: 'Cancel', action: answer(false) },
    secondaryButton: { value: 'OK', action: answer(true) },
  });
}

/** `windowOf` is asked at each call. */
export function routerFor(windowOf: () => RoutedWindow): Router {
  const pages = (): UiWindow['pages'] => windowOf().uiWindow.pages;
  const byUrl = (call: string, replaces: boolean): Navigation<RouterOptions> =>
    navigation<RouterOptions>(
      (options) => requireText(options?.url ?? options?.uri, call, 'url'),
      ({ url, uri, params: given }, mode) => {
        const [{ uiWindow }, params] = [windowOf(), copyOf(given)];
        const find = (): string =>
          knownPage(uiWindow, url ?? uri, replaces ? NO_SUCH_REPLACEMENT : NO_SUCH_PAGE);
        return open(
          uiWindow,
          find,
          { params, values: url === undefined ? params : undefined },
          replaces,
          mode,
        );
      },
    );
  const byName = (call: string, replaces: boolean): Navigation<NamedRouterOptions> =>
    navigation<NamedRouterOptions>(
      (options) => requireText(options?.name, call, 'name'),
      ({ name, params }, mode) =>
        open(windowOf().uiWindow, () => knownRoute(name), { params: copyOf(params) }, replaces, mode),
    );

  return {
    pushUrl: byUrl('pushUrl', false),
    replaceUrl: byUrl('replaceUrl', true),
    pushNamedRoute: byName('pushNamedRoute', false),
    replaceNamedRoute: byName('replaceNamedRoute', true),
    back(given, ownParams) {
      const routed = windowOf();
      const [target, params] =
        typeof given === 'number'
          ? [given, copyOf(ownParams)]
          : [(given?.url ?? given?.uri) || undefined, copyOf(given?.params)];
      void Promise.resolve().then(() => routed.uiWindow.askToLeave(() => goBack(routed, target, params)));
    },
    clear() {
      const { uiWindow } = windowOf();
      void Promise.resolve().then(() => uiWindow.clearHistory());
    },
    getLength: () => String(pages().length),
    getStackSize: () => pages().length,
    getParams: () => pages().at(-1)?.params,
    getState: () => stateOf(pages().at(-1), pages().length),
    getStateByIndex: (index) => statesOf(windowOf().uiWindow)[index - 1],
    getStateByUrl: (url) => statesOf(windowOf().uiWindow).filter((_state, at) => isAt(pages()[at], url)),
    showAlertBeforeBackPage(options) {
      requireText(
        (options as Partial<EnableAlertOptions> | undefined)?.message,
        'showAlertBeforeBackPage',
        'message',
      );
      const routed = windowOf();
      const page = routed.uiWindow.pages.at(-1);
      if (page) page.guard = (leave = () => goBack(routed)) => askBeforeBack(options, leave);
      else warn('router.showAlertBeforeBackPage does nothing, because no page is open.');
    },
    hideAlertBeforeBackPage() {
      delete pages().at(-1)?.guard;
    },
  };
}
