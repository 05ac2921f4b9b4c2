// @module @ohos.arkui.componentUtils
// @kit ArkUI
// @works `getRectangleById`, from an [estimate](ui/layout.md#measures) of the layout

import { currentWindow, DENSITY, lengthOf, numberOf, optionsIn, type Widget } from '../../arkui/index.js';
import { parentRectOf, placedWithKey, rectOf, rectOfNode } from '../../components/index.js';
import { cssLength, ROOT_NODE } from '../../protocol/index.js';
import { ownerOf } from '../ark-ui/pages.js';
import { stateOfUiWindow } from '../windows/window-state.js';

type Members<Name extends string> = Record<Name, number>;

export interface ComponentInfo {
  size: Members<'width' | 'height'>;
  localOffset: Members<'x' | 'y'>;
  windowOffset: Members<'x' | 'y'>;
  screenOffset: Members<'x' | 'y'>;
  translate: Members<'x' | 'y' | 'z'>;
  scale: Members<'x' | 'y' | 'z' | 'centerX' | 'centerY'>;
  rotate: Members<'x' | 'y' | 'z' | 'centerX' | 'centerY' | 'angle'>;
  transform: number[];
}

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const NOWHERE = { x: 0, y: 0, width: 0, height: 0 };

const inPixels = (x: number, y: number): Members<'x' | 'y'> => ({ x: x * DENSITY, y: y * DENSITY });

function transformsOf(
  widget: Widget | undefined,
  { width, height }: Members<'width' | 'height'>,
): Pick<ComponentInfo, 'translate' | 'scale' | 'rotate' | 'transform'> {
  const given = (name: string): Record<string, unknown> => optionsIn(widget?.draft.attribute(name));
  const [translate, scale, rotate, { matrix4x4 }] = [
    given('translate'),
    given('scale'),
    given('rotate'),
    given('transform'),
  ];
  const vp = (length: unknown, whole: number): number => cssLength(lengthOf(length), whole) ?? 0;
  const centre = {
    centerX: vp(rotate.centerX ?? scale.centerX ?? '50%', width),
    centerY: vp(rotate.centerY ?? scale.centerY ?? '50%', height),
  };
  const [x = 0, y = 0, z = 0, angle = 0] = [rotate.x, rotate.y, rotate.z, rotate.angle].map(numberOf);
  return {
    translate: { x: vp(translate.x, width), y: vp(translate.y, height), z: vp(translate.z, 0) },
    scale: { x: numberOf(scale.x) ?? 1, y: numberOf(scale.y) ?? 1, z: 1, ...centre },
    rotate: { x, y, z: angle !== 0 && x === 0 && y === 0 && z === 0 ? 1 : z, angle, ...centre },
    transform: [...(Array.isArray(matrix4x4) ? (matrix4x4 as number[]) : IDENTITY)],
  };
}

export function getRectangleById(id: string): ComponentInfo {
  const uiWindow = currentWindow();
  const widget = placedWithKey(uiWindow, id)?.widget;
  const [rect, parent, window] = widget
    ? [rectOf(widget), parentRectOf(widget), rectOfNode(uiWindow, ROOT_NODE) ?? NOWHERE]
    : [NOWHERE, NOWHERE, NOWHERE];
  const transforms = transformsOf(widget, rect);
  // The offsets are those of the layout, before any translation.
  const [x, y] = [rect.x - transforms.translate.x, rect.y - transforms.translate.y];
  const windowOffset = inPixels(x - window.x, y - window.y);
  const { left, top } = stateOfUiWindow(uiWindow, ownerOf(uiWindow)).rect;
  return {
    size: { width: rect.width * DENSITY, height: rect.height * DENSITY },
    localOffset: inPixels(x - parent.x, y - parent.y),
    windowOffset,
    screenOffset: { x: left + windowOffset.x, y: top + windowOffset.y },
    ...transforms,
  };
}
