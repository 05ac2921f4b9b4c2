// Joins the arkui layer to this thread's abilities.
import { readFileSync } from 'node:fs';
import {
  instanceOf,
  rebuildPages,
  routeMap,
  setEnvironment,
  setToolkitSource,
  setWindowSource,
  Struct,
  UiWindow,
  windowOf,
  type Environment,
  type MappedRoute,
} from '../../arkui/index.js';
import {
  follows,
  isObject,
  screenOf,
  type DrawingPatch,
  type LifecycleStep,
  type UiPatch,
} from '../../protocol/index.js';
import {
  callApp,
  currentPage,
  currentScope,
  describeThrown,
  enterScope,
  host,
  inScope,
  lackingResultOf,
  loadKitFile,
  perInstance,
  requirePlatformModule,
  type Adapter,
  type Instance,
  type RunStep,
} from '../../runtime/index.js';
import { watchConfiguration } from '../ability/context/configuration.js';
import { textsToDraw, valueToDraw, whyNotDrawn } from '../localization/resources.js';
import { assetPath } from '../localization/table.js';
import type * as Durations from '../media/durations.js';
import type * as Images from '../image/ohos.multimedia.image.js';
import type * as Components from './components.js';
import type * as OwnPictures from './own-pictures.js';
import { firstFrame } from './first-frame.js';
import { startPage } from './page-urls.js';
import type { RoutedWindow } from './router.js';

/** Well under the size of a message, although a character may take three bytes. */
const PART_CHARACTERS = 500_000;

const missed = new Set<string>();

/** What differs for the pages of an instance that draws a card. */
export interface CardSurroundings extends Pick<Environment, 'screen' | 'designWidth' | 'postCardAction'> {
  /** For a `memory://` URL. */
  pictureNamed(name: string): string | undefined;
}

export const cards = new WeakMap<Instance, CardSurroundings>();

function cardSurroundings(): CardSurroundings | undefined {
  const instance = currentScope();
  return instance && cards.get(instance);
}

function resolve(reference: object | string): string | undefined {
  const card = cardSurroundings();
  if (card && typeof reference === 'string' && reference.startsWith('memory://'))
    return card.pictureNamed(reference.slice('memory://'.length));
  if (
    typeof reference === 'string' &&
    /^((file|internal|datashare|dataability):\/\/|\/data\/storage\/)/.test(reference)
  )
    return (loadKitFile({ kit: 'ark-ui', path: 'own-pictures' }) as typeof OwnPictures).pictureInFile(
      reference,
    );
  const value = valueToDraw(reference);
  if (value !== undefined) return value;
  const reason = whyNotDrawn(reference);
  if (!missed.has(reason)) host().warn(reason);
  missed.add(reason);
  return undefined;
}

/** Sent ahead, in parts, and applied with the nodes that follow. */
function drawMarks(instance: number, { node, dropped, added }: DrawingPatch): void {
  let [part, size]: [DrawingPatch, number] = [{ node, dropped, added: [] }, 0];
  const send = (): void =>
    host().device.notify('draw', { instance, nodes: [], removed: [], canvases: [part], isLast: false });
  for (const each of added) {
    const { length } = JSON.stringify(each);
    if (size + length > PART_CHARACTERS) {
      send();
      [part, size] = [{ node, dropped: [], added: [] }, 0];
    }
    part.added.push(each);
    size += length;
  }
  send();
}

export function draw(instance: number, { nodes, removed, canvases = [] }: UiPatch): void {
  for (const canvas of canvases) drawMarks(instance, canvas);
  let [start, size] = [0, 0];
  nodes.forEach((node, index) => {
    size += JSON.stringify(node).length;
    if (size < PART_CHARACTERS) return;
    host().device.notify('draw', {
      instance,
      nodes: nodes.slice(start, index + 1),
      removed: [],
      isLast: false,
    });
    [start, size] = [index + 1, 0];
  });
  host().device.notify('draw', { instance, nodes: nodes.slice(start), removed, isLast: true });
}

function explain(page: string, error: unknown): string {
  const text = describeThrown(error);
  host().warn(`${page} cannot be drawn: ${text}`, 'error');
  return text;
}

const owners = new WeakMap<UiWindow, Instance>();
let scopedWindow: UiWindow | undefined;

export const ownerOf = (uiWindow: UiWindow): Instance => owners.get(uiWindow) ?? currentPage();

/** Calls that name no window, such as the router's, go to this one during the work. */
export function inWindow<Result>(uiWindow: UiWindow, work: () => Result): Result {
  const outer = scopedWindow;
  scopedWindow = uiWindow;
  try {
    return inScope(ownerOf(uiWindow), work);
  } finally {
    scopedWindow = outer;
  }
}

export function newUiWindow(instance: Instance, drawPatch: (patch: UiPatch) => void): UiWindow {
  const uiWindow: UiWindow = new UiWindow({
    draw: drawPatch,
    within: (work) => inWindow(uiWindow, work),
    later: (work) =>
      void setImmediate(() => {
        enterScope(instance);
        inWindow(uiWindow, work);
      }),
  });
  owners.set(uiWindow, instance);
  return uiWindow;
}

/** The main window's. */
export const uiWindowOf = perInstance((instance) =>
  newUiWindow(instance, (patch) => draw(instance.id, patch)),
);

/** What the window module, which loads only if it is used, shares with an ability's pages. */
export const extrasOf = perInstance(() => ({
  isShown: false,
  /** Those that are shown, the top one last. */
  subWindows: [] as UiWindow[],
  stepListeners: new Set<(step: LifecycleStep['step']) => void>(),
}));

/** Going back from the main window's last page ends the ability. A sub-window keeps its last page. */
export const routedWindow = (uiWindow: UiWindow): RoutedWindow => ({
  uiWindow,
  exit: () =>
    uiWindow === uiWindowOf(ownerOf(uiWindow)) &&
    host().device.request('terminateSelf', { instance: ownerOf(uiWindow).id }),
});

const pressBack = (uiWindow: UiWindow): boolean => inWindow(uiWindow, () => uiWindow.pressBack());

export const uiContextOf = (uiWindow: UiWindow): object =>
  (requirePlatformModule('softbus:ui-contexts') as { contextFor(of: UiWindow): object }).contextFor(uiWindow);

export const components = (): typeof Components =>
  loadKitFile({ kit: 'ark-ui', path: 'components' }) as typeof Components;

function route(way: 'Push' | 'Replace' | 'Back', url?: string, params?: object): void {
  const router = requirePlatformModule('@ohos.router') as Record<string, (options: object) => void>;
  router[way.toLowerCase()]?.({ url, params });
}

export function preparePages(embed: Environment['embed']): void {
  setEnvironment({
    get screen() {
      return cardSurroundings()?.screen ?? screenOf(host().launch.device);
    },
    resolve,
    get designWidth() {
      const { abilities } = host().launch.app.manifest;
      return (cardSurroundings() ?? abilities.find(({ designWidth }) => designWidth))?.designWidth;
    },
    get postCardAction() {
      return cardSurroundings()?.postCardAction;
    },
    resolveList: textsToDraw,
    follows: (rule) => follows(host().launch.app.manifest, rule),
    readAsset: (asset) => readFileSync(assetPath(asset)),
    durationOf: (source) =>
      (loadKitFile({ kit: 'media', path: 'durations' }) as typeof Durations).durationOf(source),
    newPixelMap: (width, height) =>
      (requirePlatformModule('@ohos.multimedia.image') as typeof Images).createPixelMapSync({
        size: { width, height },
        editable: true,
      }),
    firstFrame,
    lackingResultOf,
    explain,
    embed,
    route,
    callApp,
    warn: (message) => host().warn(message),
  });
  setToolkitSource(() => components().TOOLKIT);
  setWindowSource(() => scopedWindow ?? uiWindowOf(currentPage()));
  Object.assign(Struct.prototype, {
    getUIContext(this: object) {
      return uiContextOf(windowOf(this));
    },
    getUniqueId(this: object) {
      return instanceOf(this)?.host?.id ?? -1;
    },
    queryNavDestinationInfo(this: object, isInner?: boolean) {
      return components().queryNavDestinationInfo(this, isInner);
    },
    queryNavigationInfo(this: object) {
      return components().queryNavigationInfo(this);
    },
    queryRouterPageInfo(this: object) {
      return (requirePlatformModule('softbus:ui-contexts') as { pageInfoOf(of: object): unknown }).pageInfoOf(
        this,
      );
    },
    getDialogController(this: object) {
      return components().dialogAround(this);
    },
  });
}

/** Only then does a manifest's orientation need the window module. */
function asksToTurn({ ability }: Instance): boolean {
  const { width, height } = screenOf(host().launch.device);
  return ability.orientation?.includes(width > height ? 'portrait' : 'landscape') ?? false;
}

/**
 * The ability comes up before its pages, and goes down after them. In the FA model the first page opens by
 * itself. `$pages` is what the toolchain adds to a script that has ArkUI pages.
 */
export function withWindow(
  instance: Instance,
  { $pages, $routes = [] }: Record<string, unknown>,
  runStep: RunStep,
): Adapter {
  const uiWindow = uiWindowOf(instance);
  instance.cleanUps.add(watchConfiguration(instance, rebuildPages));
  if (asksToTurn(instance))
    (requirePlatformModule('softbus:windows') as { mainWindowOf(of: Instance): object }).mainWindowOf(
      instance,
    );
  for (const mapped of $routes as MappedRoute[]) routeMap.set(mapped.name, mapped);
  if (isObject($pages)) uiWindow.loaders = $pages as typeof uiWindow.loaders;
  return {
    runStep(step) {
      const { subWindows, stepListeners } = extrasOf(instance);
      if (step.step === 'back' && [...subWindows.toReversed(), uiWindow].some(pressBack)) return 'handled';
      if (step.step === 'hide') uiWindow.setVisible(false);
      if (step.step === 'destroy') uiWindow.close();
      const answer = runStep(step);
      const url = startPage(uiWindow, instance.arrival.want.parameters);
      if (step.step === 'create' && instance.ability.model === 'fa' && url !== undefined && isObject($pages))
        uiWindow.open({ url });
      if (step.step === 'show') uiWindow.setVisible(true);
      if (step.step === 'show' || step.step === 'hide') extrasOf(instance).isShown = step.step === 'show';
      for (const listener of [...stepListeners]) listener(step.step);
      return answer;
    },
    async handleUiEvent(event) {
      const all = [...extrasOf(instance).subWindows, uiWindow];
      for (const each of all) inWindow(each, () => each.handle(event));
      // What the handler's promises change at once is drawn before the answer too.
      await new Promise(setImmediate);
      enterScope(instance);
      for (const each of all) inWindow(each, () => each.flush());
    },
  };
}
