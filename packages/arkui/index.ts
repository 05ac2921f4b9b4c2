export type { Behaviour } from './building/behaviour.js';
export { DESCRIBE, describeBuilder, isBuilder } from './building/builders.js';
export { $ui, Struct, TwoWay } from './building/compiled.js';
export { currentPlace, describeInto, Draft, keyFor, put } from './building/draft.js';
export {
  callHandler,
  callIfThere,
  Instance,
  instanceOf,
  rebuildPages,
  Widget,
  type BehaviourKind,
  type Reading,
} from './building/instance.js';
export { countOf, distinctKeys, lazyEach, loopOf, type LazyLoop } from './building/loops.js';
export { moverOf, type Mover } from './building/moves.js';
export { make, part, type Chain } from './building/make.js';
export {
  DENSITY,
  environment,
  optionsIn,
  pageFollows,
  setEnvironment,
  warnOnce,
  type Environment,
} from './environment.js';
export { LAZY_UI_GLOBALS, UI_GLOBALS, UNIT_CONVERSIONS } from './globals.js';
export type { Look, Style, Traits } from './look/traits.js';
export {
  aroundOf,
  colorOf,
  DRAWN_AS,
  imageOf,
  isResource,
  lengthOf,
  numberOf,
  textOf,
  textOf as drawnTextOf,
} from './look/values.js';
export { namedRoutes, routeMap, type MappedRoute } from './routes.js';
export { Cell } from './state/cell.js';
export { Monitor, type MonitorCallback } from './state/monitors.js';
export { deeplyTracked, observed, signalOf, targetOf } from './state/observed.js';
export { forgetReads, readingAs, Signal, type Reader } from './state/signal.js';
export { appStorage, LocalStorage, withOldNames } from './state/storage.js';
export { tracedNamesOf } from './state/v2-decorators.js';
export { setToolkitSource, type Drawn, type Placed, type Toolkit } from './toolkit.js';
export {
  currentWindow,
  setWindowSource,
  UiWindow,
  windowAround,
  windowOf,
  type PageMoment,
  type WindowNews,
  type PageRequest,
} from './window.js';
