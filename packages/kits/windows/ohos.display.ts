// @module @ohos.display
// @kit ArkUI
// @works The device's one [display](ui/windows.md#screens), which does not fold. No virtual screens.

import { DENSITY } from '../../arkui/index.js';
import {
  afterTurn,
  asyncMethod,
  host,
  Listeners,
  platformErrors,
  type AsyncMethod,
} from '../../runtime/index.js';
import { noteNoEffect } from './checks.js';
import {
  DisplaySourceMode,
  DisplayState,
  FoldDisplayMode,
  FoldStatus,
  Orientation,
  ScreenShape,
} from './display-enums.js';
import { emptyRect, screenSize, type Rect } from './geometry.js';
import { openWindows, sizeWatchers } from './window-state.js';

export {
  DisplaySourceMode,
  DisplayState,
  FoldDisplayMode,
  FoldStatus,
  Orientation,
  ScreenShape,
} from './display-enums.js';

const NO_SUCH_DISPLAY = 1_400_001;
const SRGB = 4;
const displayError = platformErrors<number>({ [NO_SUCH_DISPLAY]: 'Invalid display or screen.' });

export interface CutoutInfo {
  boundingRects: Rect[];
  waterfallDisplayAreaRects: Record<'left' | 'right' | 'top' | 'bottom', Rect>;
}

interface Position {
  x: number;
  y: number;
}

type AreaEvents = Listeners<{ availableAreaChange: Rect }>;

export interface Display extends Pick<AreaEvents, 'on' | 'off'>, Position {
  id: number;
  name: string;
  alive: boolean;
  state: DisplayState;
  refreshRate: number;
  supportedRefreshRates: number[];
  /** In quarter turns. */
  rotation: number;
  orientation: Orientation;
  /** In pixels. */
  width: number;
  height: number;
  availableWidth: number;
  availableHeight: number;
  densityPixels: number;
  scaledDensity: number;
  densityDPI: number;
  xDPI: number;
  yDPI: number;
  screenShape: ScreenShape;
  sourceMode: DisplaySourceMode;
  colorSpaces: number[];
  hdrFormats: number[];
  getCutoutInfo: AsyncMethod<[], CutoutInfo>;
  hasImmersiveWindow: AsyncMethod<[], boolean>;
  getAvailableArea: AsyncMethod<[], Rect>;
  getLiveCreaseRegion(): { displayId: number; creaseRects: Rect[] };
}

const events = new Listeners<Record<string, unknown>>();
const areaEvents: AreaEvents = new Listeners();
export const on = events.on.bind(events);
export const off = events.off.bind(events);

/** The screen follows the main window in front. */
function turns(): number {
  const mains = [...openWindows].filter(({ parent }) => !parent);
  return (mains.find(({ isShown }) => isShown) ?? mains.at(-1))?.turns ?? 0;
}

const wholeArea = (): Rect => ({ left: 0, top: 0, ...screenSize(host().launch.device, turns()) });
const isAnyShownWith = (setting: string): boolean =>
  [...openWindows].some(({ isShown, settings }) => isShown && settings.get(setting) === true);

sizeWatchers.add(({ parent }) => {
  if (parent) return;
  void afterTurn(wholeArea).then((area) => {
    events.emit('change', 0);
    areaEvents.emit('availableAreaChange', area);
  });
});

export function getDefaultDisplaySync(): Display {
  const [{ width, height }, dpi] = [wholeArea(), 160 * DENSITY];
  const ways =
    width > height
      ? ([Orientation.LANDSCAPE, Orientation.LANDSCAPE_INVERTED] as const)
      : ([Orientation.PORTRAIT, Orientation.PORTRAIT_INVERTED] as const);
  return {
    id: 0,
    name: 'Built-in Screen',
    alive: true,
    state: DisplayState.STATE_ON,
    refreshRate: 60,
    supportedRefreshRates: [60],
    rotation: turns(),
    orientation: ways[turns() < 2 ? 0 : 1],
    x: 0,
    y: 0,
    width,
    height,
    availableWidth: width,
    availableHeight: height,
    densityPixels: DENSITY,
    scaledDensity: DENSITY,
    densityDPI: dpi,
    xDPI: dpi,
    yDPI: dpi,
    screenShape: host().launch.device.type === 'watch' ? ScreenShape.ROUND : ScreenShape.RECTANGLE,
    sourceMode: DisplaySourceMode.MAIN,
    colorSpaces: [SRGB],
    hdrFormats: [],
    getCutoutInfo: asyncMethod((): CutoutInfo => ({
      boundingRects: [],
      waterfallDisplayAreaRects: {
        left: emptyRect(),
        right: emptyRect(),
        top: emptyRect(),
        bottom: emptyRect(),
      },
    })),
    hasImmersiveWindow: asyncMethod(() => isAnyShownWith('isLayoutFullScreen')),
    getAvailableArea: asyncMethod(wholeArea),
    getLiveCreaseRegion: () => ({ displayId: 0, creaseRects: [] }),
    on: areaEvents.on.bind(areaEvents),
    off: areaEvents.off.bind(areaEvents),
  };
}

function requireDisplay(id: unknown): void {
  if (typeof id !== 'number' || id < 0)
    throw displayError(401, "A display's id is a number that is not negative.");
  if (id !== 0)
    throw displayError(NO_SUCH_DISPLAY, `There is no display ${id}. A device has one, whose id is 0.`);
}

export function getDisplayByIdSync(id: number): Display {
  requireDisplay(id);
  return getDefaultDisplaySync();
}

export const getPrimaryDisplaySync = getDefaultDisplaySync;
export const getDefaultDisplay = asyncMethod(getDefaultDisplaySync);
export const getAllDisplays = asyncMethod(() => [getDefaultDisplaySync()]);
export const getAllDisplay = getAllDisplays;

export const getAllDisplayPhysicalResolution = asyncMethod(() => {
  const { width, height } = screenSize(host().launch.device, 0);
  return [{ foldDisplayMode: getFoldDisplayMode(), physicalWidth: width, physicalHeight: height }];
});

export function hasPrivateWindow(id: number): boolean {
  requireDisplay(id);
  return isAnyShownWith('isPrivacyMode');
}

export const isCaptured = (): boolean => false;
export const isFoldable = (): boolean => false;
export const getFoldStatus = (): FoldStatus => FoldStatus.FOLD_STATUS_UNKNOWN;
export const getFoldDisplayMode = (): FoldDisplayMode => FoldDisplayMode.FOLD_DISPLAY_MODE_UNKNOWN;
export const getCurrentFoldCreaseRegion = (): undefined => undefined;
export const setFoldDisplayMode = (_mode: FoldDisplayMode): void =>
  noteNoEffect('display.setFoldDisplayMode');
export const setFoldStatusLocked = (_isLocked: boolean): void => noteNoEffect('display.setFoldStatusLocked');

export function convertGlobalToRelativeCoordinate(
  { x, y }: Position,
  displayId = 0,
): { displayId: number; position: Position } {
  requireDisplay(displayId);
  return { displayId, position: { x, y } };
}

export function convertRelativeToGlobalCoordinate({
  displayId,
  position,
}: {
  displayId: number;
  position: Position;
}): Position {
  requireDisplay(displayId);
  return { ...position };
}
