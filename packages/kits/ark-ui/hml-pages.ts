// Joins the hml layer to a JS ability. Reached through `loadKitFile`, so that only such an ability loads it.
import { globalsFor, HmlPages, type HmlHost } from '../../hml/index.js';
import type { HmlApp, LifecycleStep } from '../../protocol/index.js';
import { callApp, host, loadKitFile, type Instance } from '../../runtime/index.js';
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

function presentGlobals(app: HmlApp): void {
  const globals = {
    ...globalsFor(app),
    requestAnimationFrame: (handler: (...args: unknown[]) => void, ...args: unknown[]) =>
      setTimeout(() => handler(Date.now(), ...args), FRAME_MS),
    cancelAnimationFrame: clearTimeout,
  };
  for (const [name, value] of Object.entries(globals))
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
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
  presentGlobals(app);
  const [uiWindow, pages] = [uiWindowOf(instance), hmlPagesOf(instance, app, appModel)];
  return {
    top: () => pages.top?.model?.self,
    sharedNames: () => pages.top?.model?.sharedNames ?? [],
    runStep(step) {
      const arrival = step.step === 'create' ? instance.arrival : step.step === 'newWant' ? step : undefined;
      const url = startPage(uiWindow, arrival?.want.parameters) ?? '';
      // A Want's parameters become the page's data.
      if (arrival?.reason === 'continuation' && bringsPages(arrival)) restorePages(instance, arrival);
      if (arrival && uiWindow.pages.length === 0) uiWindow.open({ url, values: arrival.want.parameters });
      else if (step.step === 'newWant')
        for (const [name, value] of Object.entries(step.want.parameters))
          if (!name.includes('.')) pages.top?.model?.set(name, value);
      pages.top?.model?.call(CALLBACKS[step.step] ?? '');
    },
  };
}

export { actionOf } from '../../hml/index.js';
