import { namedRoutes, type UiWindow } from '../../arkui/index.js';
import { NO_SUCH_ROUTE, pageError } from './page-errors.js';

/** The URL as the manifest lists it. */
export function findPage(uiWindow: UiWindow, given: unknown): string | undefined {
  const urls = Object.keys(uiWindow.loaders);
  const wanted = String(given).replace(/^\.?\//, '');
  return given === '/' ? urls[0] : urls.find((each) => each === wanted);
}

/** An FA ability opens the page that its Want names as `url`, or else its first. */
export const startPage = (uiWindow: UiWindow, parameters?: Record<string, unknown>): string | undefined =>
  findPage(uiWindow, parameters?.url) ?? findPage(uiWindow, '/');

const namesModule = (url: string): boolean => url.startsWith('@bundle:');

export function noSuchPage({ loaders }: UiWindow, given: unknown): string {
  const alike = Object.keys(loaders).filter((url) => namesModule(url) === namesModule(String(given)));
  return `There is no ArkUI page "${String(given)}". The manifest lists: ${alike.join(', ') || 'none'}.`;
}

/** Throws the given code if the manifest does not list the page. */
export function knownPage(uiWindow: UiWindow, given: unknown, code: number): string {
  const url = findPage(uiWindow, given);
  if (url === undefined) throw pageError(code, noSuchPage(uiWindow, given));
  return url;
}

/** What a window opens for `@Entry({ routeName })`. Throws the given code if no page has that name. */
export function knownRoute(name: unknown, code = NO_SUCH_ROUTE): string {
  if (typeof name === 'string' && namedRoutes.has(name)) return name;
  throw pageError(
    code,
    `No page has the route name "${String(name)}". Import the file with its @Entry({ routeName }) first. The names so far: ${[...namedRoutes.keys()].join(', ') || 'none'}.`,
  );
}
