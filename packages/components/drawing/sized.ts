import type { Behaviour, Widget } from '../../arkui/index.js';
import type { UiNode } from '../../protocol/index.js';
import { rectOf } from '../geometry/measures.js';

export interface Size {
  width: number;
  height: number;
}

/** A size that the style alone settles. Any other is known only after a layout. */
function statedSize({ look: { style, weight } }: Widget, node: UiNode): Size | undefined {
  const isFixed = (length: string | undefined): boolean => /^[\d.]+px$/.test(length ?? '');
  const isPlain = !weight && !node.style.flexShrink && !style.aspectRatio && !style.flexGrow;
  return isPlain && isFixed(style.width) && isFixed(style.height)
    ? { width: parseFloat(style.width ?? ''), height: parseFloat(style.height ?? '') }
    : undefined;
}

/** For what is drawn from its widget's size: `draw` is called again when that changes. */
export function sized(widget: Widget, draw: (node: UiNode, size: Size) => void): Behaviour {
  let measured: Size = { width: 0, height: 0 };
  let isStated = false;
  return {
    decorate(node) {
      const stated = statedSize(widget, node);
      isStated = stated !== undefined;
      if (!isStated) node.isMeasured = true;
      draw(node, stated ?? measured);
    },
    laidOut() {
      if (isStated) return;
      const { width, height } = rectOf(widget);
      if (Math.hypot(width - measured.width, height - measured.height) < 0.1) return;
      measured = { width, height };
      widget.redraw();
    },
  };
}

/** A CSS length in vp. A percentage is of `whole`. */
function within(length: string | undefined, whole: number): number | undefined {
  const number = parseFloat(length ?? '');
  return Number.isNaN(number) ? undefined : length?.endsWith('%') ? (number * whole) / 100 : number;
}

/** What its border and padding leave. */
export function innerSize({ width, height }: Size, style: Record<string, string>): Size {
  let [across, down] = [0, 0];
  for (const sides of [style.padding ?? '0', style.borderWidth ?? '0']) {
    const [top = 0, right = top, bottom = top, left = right] = sides
      .split(' ')
      .map((side) => within(side, width) ?? 0);
    [across, down] = [across + left + right, down + top + bottom];
  }
  return { width: Math.max(0, width - across), height: Math.max(0, height - down) };
}
