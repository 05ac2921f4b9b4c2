// Draws a card. All of an app's cards share a thread, in a process that is not the app's.
import { environment, LocalStorage, windowOf, type UiWindow } from '../../arkui/index.js';
import {
  cardSizeOf,
  isObject,
  type CardLaunch,
  type FormAction,
  type FormData,
  type HmlApp,
  type HmlComponent,
} from '../../protocol/index.js';
import {
  cardExportsOf,
  describeThrown,
  host,
  loadKitFile,
  warn,
  type Adapter,
  type Instance,
} from '../../runtime/index.js';
import type * as Hml from '../ark-ui/hml-pages.js';
import { cards, inWindow, ownerOf, uiWindowOf, withWindow } from '../ark-ui/pages.js';
import { cardsTopic } from './cards-topic.js';
import { pictureOf } from './pictures.js';

/** What the toolchain makes of an ability's cards, by the form's name. */
interface CardScript {
  $layouts: Record<
    string,
    (() => { default: HmlComponent } & ReturnType<UiWindow['loaders'][string]>) | undefined
  >;
  $surroundings: Record<string, Omit<HmlApp, 'pages'> | undefined>;
}

type Load = NonNullable<CardScript['$layouts'][string]>;

interface Layout {
  open(values: FormData): void;
  take(values: FormData): void;
  actionNamed?(name: string): unknown;
}

function arkTsLayout(uiWindow: UiWindow, url: string, load: Load): Layout {
  const take = (values: FormData): void => {
    for (const [key, value] of Object.entries(values)) uiWindow.storage.setOrCreate(key, value);
  };
  return {
    take,
    open(values) {
      uiWindow.loaders[url] = () => {
        const page = load();
        if (page.$entry?.storage instanceof LocalStorage) uiWindow.storage = page.$entry.storage;
        take(values);
        return page;
      };
      uiWindow.open({ url });
    },
  };
}

function hmlLayout(instance: Instance, url: string, load: Load, app: Omit<HmlApp, 'pages'>): Layout {
  const { hmlPagesOf, actionOf } = loadKitFile({ kit: 'ark-ui', path: 'hml-pages' }) as typeof Hml;
  const pages = hmlPagesOf(instance, { ...app, pages: { [url]: () => load().default } }, {});
  return {
    open: (values) => uiWindowOf(instance).open({ url, values }),
    take(values) {
      for (const [name, value] of Object.entries(values)) pages.top?.model?.set(name, value);
    },
    actionNamed(name) {
      const model = pages.top?.model;
      return model && actionOf(model, name, model.self, {});
    },
  };
}

const asData = (value: unknown): unknown => (value === undefined ? value : JSON.parse(JSON.stringify(value)));

function checkedAction(given: unknown): FormAction | undefined {
  const action = asData(given);
  const texts = ['action', 'bundleName', 'moduleName', 'abilityName', 'uri'];
  if (
    isObject(action) &&
    !Array.isArray(action) &&
    texts.every((name) => typeof (action[name] ?? '') === 'string')
  )
    return Object.fromEntries(
      Object.entries(action).filter(([, value]) => value !== null),
    ) as unknown as FormAction;
  return void warn(
    `A card's action is dropped. It must be an object, with a string for any of ${texts.join(', ')}.`,
  );
}

function postCardAction(component: unknown, action: unknown): void {
  const own = isObject(component) ? cards.get(ownerOf(windowOf(component))) : undefined;
  (own ?? environment()).postCardAction?.(action);
}

/** One card's mistake must not take the others off the screen. */
function survive(error: unknown): boolean {
  host().warn(`A card threw ${describeThrown(error)}`, 'error');
  return true;
}

export function adaptCard(instance: Instance, { id, name, dimension }: CardLaunch): Adapter {
  host().errorTakers.add(survive);
  Object.defineProperty(globalThis, 'postCardAction', { value: postCardAction, configurable: true });
  const { designWidth } = instance.ability.forms?.find((form) => form.name === name) ?? {};
  let acting: Promise<unknown> | undefined;
  cards.set(instance, {
    screen: cardSizeOf(dimension),
    designWidth,
    pictureNamed: (picture) => pictureOf(id, picture),
    postCardAction(given) {
      const action = checkedAction(given);
      if (action) acting = cardsTopic().request('act', { instance: instance.id, action });
    },
  });

  const { $layouts, $surroundings } = cardExportsOf(instance) as unknown as CardScript;
  const [uiWindow, load, surroundings] = [uiWindowOf(instance), $layouts[name], $surroundings[name]];
  if (!load) throw new Error(`The package has no layout for ${name}.`);
  const url = `The card ${name}`;
  const layout = surroundings
    ? hmlLayout(instance, url, load, {
        ...surroundings,
        designWidth: designWidth === 'auto' ? undefined : designWidth,
      })
    : arkTsLayout(uiWindow, url, load);

  const adapter = withWindow(instance, {}, (step) =>
    inWindow(uiWindow, () => {
      if (step.step === 'cardAction') return asData(layout.actionNamed?.(step.name));
      if (step.step !== 'cardData') return undefined;
      if (uiWindow.pages.length > 0) layout.take(step.values);
      else {
        uiWindow.setVisible(true);
        layout.open(step.values);
      }
      return uiWindow.flush();
    }),
  );
  return {
    ...adapter,
    async handleUiEvent(event) {
      acting = undefined;
      await adapter.handleUiEvent?.(event);
      await Promise.resolve(acting);
    },
  };
}
