// What ArkUI adds to an ability's globals.
import { $ui } from './building/compiled.js';
import { DENSITY, warnOnce } from './environment.js';
import { vpInLpx } from './look/values.js';
import { nameRoute } from './routes.js';
import { monitorDecorator } from './state/monitors.js';
import { Observed } from './state/observed.js';
import { AppStorage, LocalStorage } from './state/storage.js';
import { Computed, ObservedV2, Trace } from './state/v2-decorators.js';

const isProbe = (name: string | symbol): boolean =>
  typeof name === 'symbol' || name === 'then' || name === 'toJSON';

/** Stands for a global that softbus lacks. A page may make and call it, to no effect. */
function inert(name: string): unknown {
  const used = (): object => {
    warnOnce(`${name} has no effect in softbus.`);
    return proxy;
  };
  const proxy: object = new Proxy(function () {}, {
    construct: () => proxy,
    apply: used,
    get: (_target, member) =>
      member === Symbol.toPrimitive
        ? (hint: string) => (hint === 'string' ? '' : 0)
        : isProbe(member) || member === 'constructor'
          ? undefined
          : proxy,
  });
  return proxy;
}

export const UNIT_CONVERSIONS = {
  vp2px: (vp: number): number => vp * DENSITY,
  fp2px: (fp: number): number => fp * DENSITY,
  lpx2px: (lpx: number): number => lpx * vpInLpx() * DENSITY,
  px2vp: (px: number): number => px / DENSITY,
  px2fp: (px: number): number => px / DENSITY,
  px2lpx: (px: number): number => px / DENSITY / vpInLpx(),
};

/** Globals that a module of the kits supplies when they are first used. */
export const LAZY_UI_GLOBALS = {
  ActionSheet: 'softbus:action-sheet',
  ColorMode: 'softbus:environment',
  Environment: 'softbus:environment',
  HeightBreakpoint: 'softbus:environment',
  LayoutDirection: 'softbus:environment',
  LengthMetrics: '@ohos.arkui.node',
  PersistentStorage: 'softbus:persistent-storage',
  WidthBreakpoint: 'softbus:environment',
};

class WrappedBuilder {
  readonly builder: unknown;

  constructor(builder: unknown) {
    this.builder = builder;
  }
}

export const UI_GLOBALS: Record<string, unknown> = {
  $ui: { ...$ui, inert, nameRoute },
  wrapBuilder: (builder: unknown): object => new WrappedBuilder(builder),
  WrappedBuilder,
  Computed,
  Monitor: monitorDecorator,
  ObservedV2,
  Trace,
  AppStorage,
  LocalStorage,
  Observed,
  ...UNIT_CONVERSIONS,
};
