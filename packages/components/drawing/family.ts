import { type Family } from '../tables/entries.js';
import { LinearGradient } from '../common/stops.js';
import { ImageBitmap, ImageData } from './canvas/bitmaps.js';
import { Canvas } from './canvas/canvas.js';
import {
  CanvasRenderingContext2D,
  OffscreenCanvas,
  OffscreenCanvasRenderingContext2D,
  RenderingContextSettings,
} from './canvas/contexts.js';
import { CanvasGradient, CanvasPattern } from './canvas/inks.js';
import { Matrix2D } from './canvas/matrix.js';
import { Path2D } from './canvas/paths.js';
import { DataPanel } from './meters/data-panel.js';
import { Gauge } from './meters/gauge.js';
import { PatternLock, PatternLockController } from './pattern-lock.js';
import { QRCode } from './qr-code.js';
import { CLIPPING } from './shapes/clipping.js';
import { ProgressMask, SHAPE_OBJECTS } from './shapes/objects.js';
import { SHAPES } from './shapes/shapes.js';

export const DRAWING: Family = {
  title: 'Drawing',
  components: { Canvas, ...SHAPES, DataPanel, Gauge, PatternLock, QRCode },
  attributes: CLIPPING,
  globals: {
    CanvasGradient,
    CanvasPattern,
    CanvasRenderingContext2D,
    ImageBitmap,
    ImageData,
    LinearGradient,
    Matrix2D,
    OffscreenCanvas,
    OffscreenCanvasRenderingContext2D,
    Path2D,
    PatternLockController,
    ProgressMask,
    RenderingContextSettings,
    ...SHAPE_OBJECTS,
  },
};
