import { BOXES } from './boxes.js';
import { CANVAS } from './canvas.js';
import { CONTROLS } from './controls.js';
import { CHART } from './graphics/chart.js';
import { SVG } from './graphics/svg.js';
import { GRIDS } from './grids.js';
import { INPUTS } from './inputs.js';
import type { ElementKind } from './kind.js';
import { LISTS } from './lists.js';
import { MEDIA } from './media.js';
import { OVERLAYS } from './overlays.js';
import { PAGING } from './paging.js';
import { PICKERS } from './pickers.js';
import { TEXTS } from './text.js';

export const ELEMENTS: ReadonlyMap<string, ElementKind> = new Map(
  Object.entries({
    ...BOXES,
    ...TEXTS,
    ...INPUTS,
    ...CONTROLS,
    ...LISTS,
    ...OVERLAYS,
    ...PAGING,
    ...PICKERS,
    ...GRIDS,
    ...CANVAS,
    ...CHART,
    ...SVG,
    ...MEDIA,
  }),
);
