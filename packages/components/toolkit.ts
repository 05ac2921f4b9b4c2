import type { Toolkit } from '../arkui/index.js';
import { layOut } from './geometry/layout.js';
import { takeMeasures } from './geometry/measures.js';
import { dispatch } from './input/dispatch.js';
import { readDraft } from './tables/look.js';

export const TOOLKIT: Toolkit = { read: readDraft, layOut, takeMeasures, dispatch };
