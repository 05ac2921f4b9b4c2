import { DENSITY, type UiWindow } from '../../arkui/index.js';
import { messageOf, type DeviceType } from '../../protocol/index.js';
import { afterTurn, callApp, host, platformErrors, warn } from '../../runtime/index.js';
import { configurationOf, watchConfiguration } from '../ability/context/configuration.js';
import { ColorMode } from '../ability/stage/ohos.app.ability.ConfigurationConstant.js';
import { cards, inWindow, ownerOf } from '../ark-ui/pages.js';
import { sizeWatchers, stateOfUiWindow } from '../windows/window-state.js';
import { parseMediaQuery, type MediaFeatures, type MediaTest } from './media-conditions.js';

export interface MediaQueryResult {
  readonly matches: boolean;
  readonly media: string;
}

type Callback = (result: MediaQueryResult) => void;

export interface MediaQueryListener extends MediaQueryResult {
  on(type: 'change', callback: Callback): void;
  off(type: 'change', callback?: Callback): void;
}

const queryError = platformErrors({});
const TYPE_NAMES: Partial<Record<DeviceType, string[]>> = {
  phone: ['phone', 'default'],
  watch: ['wearable'],
};

function featuresOf(uiWindow: UiWindow): MediaFeatures {
  const [instance, { type }] = [ownerOf(uiWindow), host().launch.device];
  const { rect, screen } = stateOfUiWindow(uiWindow, instance);
  const card = cards.get(instance)?.screen;
  return {
    width: card ? card.width * DENSITY : rect.width,
    height: card ? card.height * DENSITY : rect.height,
    screen,
    density: DENSITY,
    deviceTypes: TYPE_NAMES[type] ?? [type],
    isRound: type === 'watch',
    isDark: configurationOf(instance).colorMode === ColorMode.COLOR_MODE_DARK,
  };
}

function testOf(media: string): MediaTest {
  try {
    return parseMediaQuery(media);
  } catch (error) {
    warn(`The media query "${media}" never matches: ${messageOf(error)}.`);
    return () => false;
  }
}

/** Returns what ends the watch. */
function watchFeatures(uiWindow: UiWindow, changed: () => void): () => void {
  let known = JSON.stringify(featuresOf(uiWindow));
  const compare = (): void => {
    const now = JSON.stringify(featuresOf(uiWindow));
    if (now !== known) changed();
    known = now;
  };
  const { cleanUps } = ownerOf(uiWindow);
  const stopConfiguration = watchConfiguration(ownerOf(uiWindow), compare);
  const stop = (): void => {
    stopConfiguration();
    sizeWatchers.delete(compare);
    cleanUps.delete(stop);
  };
  sizeWatchers.add(compare);
  cleanUps.add(stop);
  return stop;
}

/** A callback hears once at first, as a device's does when the page has loaded, and then at each change of the window. */
export function matchMediaIn(uiWindow: UiWindow, media: string): MediaQueryListener {
  if (typeof media !== 'string')
    throw queryError(401, 'A media query is a string, such as "(orientation: landscape)".');
  const [test, callbacks] = [testOf(media), new Set<Callback>()];
  const matches = (): boolean => test(featuresOf(uiWindow));
  const tell = (callback: Callback): void =>
    void afterTurn(() => undefined).then(() => {
      if (callbacks.has(callback))
        inWindow(uiWindow, () => callApp(() => callback({ matches: matches(), media })));
    });
  let stop: (() => void) | undefined;
  return {
    media,
    get matches() {
      return matches();
    },
    on(type: string, callback) {
      if (type !== 'change' || typeof callback !== 'function')
        throw queryError(401, "A media query's on() takes 'change' and a function.");
      if (!callbacks.has(callback)) tell(callback);
      callbacks.add(callback);
      stop ??= watchFeatures(uiWindow, () => callbacks.forEach(tell));
    },
    off(_type, callback) {
      if (callback) callbacks.delete(callback);
      else callbacks.clear();
      if (callbacks.size > 0) return;
      stop?.();
      stop = undefined;
    },
  };
}
