import { environment, type Widget } from '../../arkui/index.js';

/** In vp, from the corner of the window. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Where a widget is drawn. It is known from `laidOut` on. */
export function rectOf({ look: { style } }: Widget): Rect {
  const along = (size: 'width' | 'height'): number =>
    (parseFloat(style[size] ?? '') || 100) *
    (style[size]?.endsWith('px') ? 1 : environment().screen[size] / 100);
  return { x: 0, y: 0, width: along('width'), height: along('height') };
}
