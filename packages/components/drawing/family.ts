import { type Family } from '../tables/entries.js';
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

export const DRAWING: Family = {
  title: 'Drawing',
  components: { Canvas },
  globals: {
    CanvasGradient,
    CanvasPattern,
    CanvasRenderingContext2D,
    ImageBitmap,
    ImageData,
    Matrix2D,
    OffscreenCanvas,
    OffscreenCanvasRenderingContext2D,
    Path2D,
    RenderingContextSettings,
  },
};
