// A Web loads nothing. Its controller keeps the addresses that it was given, and refuses what needs a page.
import { isResource, optionsIn, warnOnce, type BehaviourKind } from '../../arkui/index.js';
import { BusinessError, NOT_SUPPORTED } from '../../protocol/index.js';
import { hints, read, type Component } from '../tables/entries.js';
import { box, labelOf } from './box.js';

const VISITS = Symbol('visits');

function addressOf(given: unknown): string {
  if (!isResource(given)) return typeof given === 'string' ? given : '';
  return `resource://rawfile/${String((optionsIn(given).params as unknown[] | undefined)?.[0])}`;
}

/** For a call that needs a page. */
export function refuseForWeb(name: string): BusinessError {
  const reason = `${name} fails with error 801: softbus has no web engine, so a Web has no page.`;
  warnOnce(reason);
  return new BusinessError(NOT_SUPPORTED, 'Capability not supported.', new Error(reason));
}

/** What the controllers of both ages have in common. */
export class WebHistory {
  readonly [VISITS] = { addresses: [] as string[], at: -1, changed: (): void => undefined };

  loadUrl(url: unknown): void {
    const visits = this[VISITS];
    visits.addresses.splice(
      ++visits.at,
      Infinity,
      addressOf(isResource(url) ? url : (optionsIn(url).url ?? url)),
    );
    visits.changed();
  }

  loadData(): void {
    this.loadUrl('data:');
  }

  getUrl(): string {
    return this[VISITS].addresses[this[VISITS].at] ?? '';
  }

  accessStep(step: number): boolean {
    return this[VISITS].addresses[this[VISITS].at + step] !== undefined;
  }

  accessBackward(): boolean {
    return this.accessStep(-1);
  }

  accessForward(): boolean {
    return this.accessStep(1);
  }

  backOrForward(step: number): void {
    if (this.accessStep(step)) this[VISITS].at += step;
    this[VISITS].changed();
  }

  backward(): void {
    this.backOrForward(-1);
  }

  forward(): void {
    this.backOrForward(1);
  }

  clearHistory(): void {
    Object.assign(this[VISITS], { addresses: [this.getUrl()], at: 0 });
  }

  registerJavaScriptProxy(): void {
    warnOnce('What is given to registerJavaScriptProxy will never be called: a Web has no page in softbus.');
  }
}

/** Adds methods that would only act on the page. They say that they have no effect. */
export function addIdleMethods(target: object, names: string): void {
  for (const name of names.trim().split(/\s+/))
    Reflect.set(target, name, () => warnOnce(`${name} has no effect: a Web has no page in softbus.`));
}

addIdleMethods(
  WebHistory.prototype,
  'onActive onInactive refresh stop zoom requestFocus deleteJavaScriptRegister',
);

/** That of API 8. */
export class WebController extends WebHistory {
  runJavaScript(): void {
    warnOnce('runJavaScript runs nothing, and its callback will never fire: a Web has no page in softbus.');
  }

  getHitTest(): never {
    throw refuseForWeb('getHitTest');
  }

  getCookieManager(): never {
    throw refuseForWeb('getCookieManager');
  }
}

const view: BehaviourKind = (widget) => {
  let [history, source]: [WebHistory?, string?] = [];
  return {
    update() {
      const { controller, src } = optionsIn(widget.draft.args[0]);
      const own = controller instanceof WebHistory ? controller : (history ?? new WebHistory());
      if (own !== history) widget.owner.surface.later(() => widget.emit('onControllerAttached'));
      history = own;
      own[VISITS].changed = () => widget.redraw();
      if (source !== (source = addressOf(src)) && source !== '') own.loadUrl(source);
    },
    decorate(node) {
      node.placeholder = labelOf('Web', history?.getUrl() ?? '');
    },
  };
};

export const Web: Component = {
  lacks: 'It loads no page, so the events of one will never fire.',
  create: () => ({ ...box('Web'), behaviour: view }),
  attributes: {
    ...read('onControllerAttached'),
    ...hints(`javaScriptAccess fileAccess onlineImageAccess domStorageAccess imageAccess mixedMode zoomAccess
      geolocationAccess password cacheMode darkMode forceDarkAccess mediaOptions tableData wideViewModeAccess
      overviewModeAccess overScrollMode textZoomAtio textZoomRatio databaseAccess initialScale userAgent
      metaViewport mediaPlayGestureAccess multiWindowAccess webStandardFont webSerifFont webSansSerifFont
      webFixedFont webFantasyFont webCursiveFont defaultFixedFontSize defaultFontSize minFontSize
      minLogicalFontSize defaultTextEncodingFormat forceDisplayScrollBar blockNetwork horizontalScrollBarAccess
      verticalScrollBarAccess pinchSmooth allowWindowOpenMethod layoutMode nestedScroll copyOptions
      textAutosizing keyboardAvoidMode enableHapticFeedback optimizeParserBudget`),
  },
};
