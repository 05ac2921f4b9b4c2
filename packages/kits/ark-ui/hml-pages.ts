// Joins the hml layer to a JS ability. Reached through `loadKitFile`, so that only such an ability loads it.
import { globalsFor, HmlPages, type HmlHost } from '../../hml/index.js';
import { isObject, type HmlApp, type LifecycleStep, type Want } from '../../protocol/index.js';
import {
  callApp,
  callIfDefined,
  describeThrown,
  host,
  loadKitFile,
  warn,
  type Instance,
} from '../../runtime/index.js';
import { configurationOf, watchConfiguration } from '../ability/context/configuration.js';
import { getLocale } from '../ability/fa/system.configuration.js';
import { bringsPages, restorePages } from '../ability/missions/carried-state.js';
import { clearTimeout, setTimeout } from '../globals/timers.js';
import type * as Media from '../ui-context/media-listeners.js';
import { startPage } from './page-urls.js';
import { uiWindowOf } from './pages.js';

const CALLBACKS: Partial<Record<LifecycleStep['step'], string>> = {
  activate: 'onActive',
  deactivate: 'onInactive',
  newWant: 'onNewRequest',
};

export interface JsPages {
  /** The `this` of the top page's script. */
  top(): Record<string, unknown> | undefined;
  /** Those of its fields that continue on another device by themselves. */
  sharedNames(): string[];
  runStep(step: LifecycleStep): void;
}

const FRAME_MS = 16;

function presentGlobals(app: HmlApp, pages: () => HmlPages): void {
  const globals = {
    dom: { createElement: (name: unknown) => pages().top?.createElement(String(name)) },
    ...globalsFor(app),
    requestAnimationFrame: (handler: (...args: unknown[]) => void, ...args: unknown[]) =>
      setTimeout(() => handler(Date.now(), ...args), FRAME_MS),
    cancelAnimationFrame: clearTimeout,
  };
  for (const [name, value] of Object.entries(globals))
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
}

/** A Want may also bring a page's data as JSON, under one name. */
function dataIn({ parameters }: Want): Record<string, unknown> {
  const { __startParams: json, ...others } = parameters;
  try {
    const given: unknown = typeof json === 'string' && json !== '' ? JSON.parse(json) : json;
    return { ...others, ...(isObject(given) && given) };
  } catch {
    warn("The Want's __startParams is no JSON, so the page does not get it.");
    return others;
  }
}

/** An app that has an `onError` hears of what nothing caught, and lives on. */
function passErrorsTo(appModel: object, instance: Instance): void {
  if (typeof Reflect.get(appModel, 'onError') !== 'function') return;
  const take = (thrown: unknown): boolean => {
    host().warn(`an uncaught error goes to the app's onError: ${describeThrown(thrown)}`, 'error');
    callIfDefined(appModel, 'onError', thrown);
    return true;
  };
  host().errorTakers.add(take);
  instance.cleanUps.add(() => host().errorTakers.delete(take));
}

/** None is open yet. */
export function hmlPagesOf(instance: Instance, app: HmlApp, appModel: object): HmlPages {
  const uiWindow = uiWindowOf(instance);
  const renderAgain = (): void => pages.all.forEach((page) => page.renderAgain());
  const queries = new Map<string, Media.MediaQueryListener>();
  function matches(query: string): boolean {
    let listener = queries.get(query);
    if (!listener) {
      const { matchMediaIn } = loadKitFile({ kit: 'ui-context', path: 'media-listeners' }) as typeof Media;
      queries.set(query, (listener = matchMediaIn(uiWindow, query)));
      listener.on('change', renderAgain);
    }
    return listener.matches;
  }
  const language = (): string => configurationOf(instance).language;
  const own: HmlHost = { app, appModel, matches, language, deviceType: host().launch.device.type };
  const pages: HmlPages = new HmlPages(own, uiWindow);
  instance.cleanUps.add(
    watchConfiguration(instance, () => {
      renderAgain();
      const configuration = { locale: getLocale(), fontScale: configurationOf(instance).fontSizeScale };
      callApp(() => pages.top?.model?.call('onConfigurationUpdated', configuration));
    }),
  );
  return pages;
}

export function openHmlPages(instance: Instance, app: HmlApp, appModel: object): JsPages {
  presentGlobals(app, () => pages);
  passErrorsTo(appModel, instance);
  const [uiWindow, pages] = [uiWindowOf(instance), hmlPagesOf(instance, app, appModel)];
  return {
    top: () => pages.top?.model?.self,
    sharedNames: () => pages.top?.model?.sharedNames ?? [],
    runStep(step) {
      const arrival = step.step === 'create' ? instance.arrival : step.step === 'newWant' ? step : undefined;
      const url = startPage(uiWindow, arrival?.want.parameters) ?? '';
      if (arrival?.reason === 'continuation' && bringsPages(arrival)) restorePages(instance, arrival);
      // A Want's parameters become the page's data.
      if (arrival && uiWindow.pages.length === 0) uiWindow.open({ url, values: dataIn(arrival.want) });
      else if (step.step === 'newWant')
        for (const [name, value] of Object.entries(dataIn(step.want)))
          if (!name.includes('.')) pages.top?.model?.set(name, value);
      pages.top?.model?.call(CALLBACKS[step.step] ?? '');
    },
  };
}

export { actionOf } from '../../hml/index.js';
