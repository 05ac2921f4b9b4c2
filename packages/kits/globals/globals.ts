import * as appGlobals from './app-globals.js';
import * as timers from './timers.js';
import { LAZY_UI_GLOBALS, UI_GLOBALS } from '../../arkui/index.js';
import { uiCatalogue } from '../../protocol/index.js';
import { host, requirePlatformModule } from '../../runtime/index.js';
import { featureAbilityGlobal } from '../ability/fa/feature-ability-global.js';
import { components } from '../ark-ui/pages.js';
import { platformConsole } from './console.js';
import { presentDefaultLocale } from './default-locale.js';
import { STANDARD_GLOBALS } from './standard-globals.js';

/** Replaces Node's globals with the platform's. This is for fidelity: it is no sandbox. */
export function presentPlatformGlobals(): void {
  for (const name of Object.getOwnPropertyNames(globalThis)) {
    if (!STANDARD_GLOBALS.has(name)) Reflect.deleteProperty(globalThis, name);
  }
  presentDefaultLocale(() => host().launch.language);
  const globals = {
    ...timers,
    ...appGlobals,
    console: platformConsole,
    ...UI_GLOBALS,
  };
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true, enumerable: false });
  }
  for (const name of uiCatalogue.globals()) presentLazily(name, () => components().globalNamed(name));
  for (const [name, module] of Object.entries(LAZY_UI_GLOBALS))
    presentLazily(name, () => Reflect.get(requirePlatformModule(module), name));
}

function presentLazily(name: string, load: () => unknown): void {
  const set = (value: unknown): unknown => {
    Object.defineProperty(globalThis, name, { value, writable: true });
    return value;
  };
  Object.defineProperty(globalThis, name, { configurable: true, get: () => set(load()), set });
}

/** The platform's build gives FA code `global`, through which older templates add their polyfills. */
export function presentFaGlobals(): void {
  for (const [name, value] of Object.entries({ global: globalThis, FeatureAbility: featureAbilityGlobal }))
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
}
