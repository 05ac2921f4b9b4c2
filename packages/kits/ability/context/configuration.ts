// The device's configuration, under what the app and each of its UIAbilities have set.
import { DENSITY } from '../../../arkui/index.js';
import { BusinessError, INVALID_ARGUMENT, screenOf } from '../../../protocol/index.js';
import { afterTurn, callApp, host, perInstance, warn, type Instance } from '../../../runtime/index.js';
import { ColorMode, Direction } from '../stage/ohos.app.ability.ConfigurationConstant.js';
import type { Configuration } from './ohos.app.ability.Configuration.js';

export type FullConfiguration = Required<Configuration>;

const appSettings: Configuration = {};
const settingsOf = perInstance((): Configuration => ({}));
const watchers = new Set<() => void>();

const directionOf = ({ width, height }: { width: number; height: number }): Direction =>
  width > height ? Direction.DIRECTION_HORIZONTAL : Direction.DIRECTION_VERTICAL;

function deviceConfiguration(): FullConfiguration {
  return {
    language: host().launch.language,
    colorMode: ColorMode.COLOR_MODE_LIGHT,
    direction: directionOf(screenOf(host().launch.device)),
    screenDensity: 160 * DENSITY,
    displayId: 0,
    hasPointerDevice: false,
    fontId: '',
    fontSizeScale: 1,
    fontWeightScale: 1,
    mcc: '',
    mnc: '',
  };
}

/** Without an instance, the application's. */
export const configurationOf = (instance?: Instance): FullConfiguration => ({
  ...deviceConfiguration(),
  ...appSettings,
  ...(instance && settingsOf(instance)),
});

/** `changed` hears of each change that reaches this instance. Returns what ends that. */
export function watchConfiguration(
  instance: Instance | undefined,
  changed: (configuration: FullConfiguration) => void,
): () => void {
  let known = JSON.stringify(configurationOf(instance));
  const watcher = (): void => {
    const configuration = configurationOf(instance);
    if (JSON.stringify(configuration) === known) return;
    known = JSON.stringify(configuration);
    void afterTurn(() => {
      if (watchers.has(watcher)) callApp(() => changed(configuration));
    });
  };
  watchers.add(watcher);
  return () => void watchers.delete(watcher);
}

/** Undefined goes back to following the application, or the device. */
function set<Key extends keyof Configuration>(
  key: Key,
  value: Configuration[Key],
  instance?: Instance,
): void {
  const settings = instance ? settingsOf(instance) : appSettings;
  if (value === undefined) Reflect.deleteProperty(settings, key);
  else settings[key] = value;
  if (key === 'fontSizeScale' && value !== 1)
    warn('Pages keep the size of their text in softbus, whatever the scale.');
  for (const watcher of [...watchers]) watcher();
}

export function setColorMode(colorMode: ColorMode, instance?: Instance): void {
  if (typeof colorMode !== 'number')
    throw new BusinessError(INVALID_ARGUMENT, 'Parse param colorMode failed, colorMode must be number.');
  if (!(colorMode in ColorMode))
    return warn('The colour mode stays as it was. Give one of ConfigurationConstant.ColorMode.');
  set('colorMode', colorMode === ColorMode.COLOR_MODE_NOT_SET ? undefined : colorMode, instance);
}

/** For a window that has turned the screen. */
export function followScreen(screen: { width: number; height: number }, instance: Instance): void {
  set('direction', directionOf(screen), instance);
}

export function setLanguage(language: string): void {
  if (typeof language !== 'string')
    throw new BusinessError(INVALID_ARGUMENT, 'Parse param language failed, language must be string.');
  set('language', language === '' ? undefined : language);
}

export function setFontSizeScale(scale: number): void {
  if (typeof scale !== 'number' || !(scale >= 0))
    throw new BusinessError(INVALID_ARGUMENT, 'Invalid font size.');
  set('fontSizeScale', scale);
}

export function setFont(font: string): void {
  if (typeof font !== 'string')
    throw new BusinessError(INVALID_ARGUMENT, 'Parse param font failed, font must be string.');
  warn(`Pages keep their font in softbus, and are not drawn in "${font}".`);
}
