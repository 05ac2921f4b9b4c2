// What a JS ability's script says of its pages, and the app that they share.
import type { HmlApp, HmlComponent } from '../../../protocol/index.js';
import { loadKitFile, warn, type Instance } from '../../../runtime/index.js';
import type * as Hml from '../../ark-ui/hml-pages.js';

type Fields = Record<string, unknown>;

let app: Fields = {};

/** What app.js exports. `getApp()`, `$app` and `$app.$def` are all this one object. */
export const appModel = (): Fields => app;

export function setAppDefinition(definition: Fields): void {
  app = definition;
  for (const [name, value] of Object.entries({ $def: app, _def: app, $data: app.data ?? {} }))
    Reflect.defineProperty(app, name, { value, writable: true, configurable: true });
}

/** The first release compiled only the first page's script, and one file of texts. */
function asFirstReleased({ loadPage, texts }: Fields): HmlApp | undefined {
  if (typeof loadPage !== 'function') return undefined;
  warn(
    'An earlier softbus compiled this app without its HML, so its page is blank. Install it again to see it.',
  );
  const script = loadPage as HmlComponent['script'];
  const page = { file: 'The page', template: [], sheet: { rules: [], keyframes: {} }, elements: {}, script };
  return { folder: '', pages: { 'pages/index/index': () => page }, texts: { default: texts }, resources: {} };
}

export function jsPagesOf(instance: Instance, script: Fields): Hml.JsPages | undefined {
  const compiled = (script.$hml as HmlApp | undefined) ?? asFirstReleased(script);
  if (!compiled) return undefined;
  const { openHmlPages } = loadKitFile({ kit: 'ark-ui', path: 'hml-pages' }) as typeof Hml;
  return openHmlPages(instance, compiled, app);
}
