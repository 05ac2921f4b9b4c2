import type { Toolkit } from '../arkui/index.js';
import { layOut } from './geometry/layout.js';
import { takeMeasures } from './geometry/measures.js';
import { dispatch } from './input/dispatch.js';
import { addMotions } from './motion/motions.js';
import { playPageTransitions } from './motion/page-transition.js';
import { readDraft } from './tables/look.js';

export const TOOLKIT: Toolkit = {
  read: readDraft,
  layOut(roots, frame) {
    playPageTransitions(roots[0]);
    const all = layOut(roots, frame);
    addMotions(all);
    return all;
  },
  takeMeasures,
  dispatch,
};
