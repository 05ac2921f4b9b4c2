import type { HTMLAttributes, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import {
  placesAlong,
  type Measured,
  type RelativeChild,
  type RelativePlan,
} from '../../../protocol/index.js';

const AXES = [
  { axis: 'x', size: 'width', sides: ['left', 'right'] },
  { axis: 'y', size: 'height', sides: ['top', 'bottom'] },
] as const;

const lengthIn = (element: Element, property: string): number =>
  parseFloat(getComputedStyle(element).getPropertyValue(property)) || 0;

/** Widths come first, since the height of a text follows from its width. */
function arrange(box: HTMLElement, plan: RelativePlan): void {
  const elements = new Map(
    [...(box.children as Iterable<HTMLElement>)].map((each) => [each.dataset.node, each]),
  );
  const elementOf = ({ node }: RelativeChild): HTMLElement | undefined => elements.get(String(node));
  for (const { axis, size, sides } of AXES) {
    const measured = new Map<RelativeChild, Measured>();
    for (const child of plan.children) elementOf(child)?.style.setProperty(`--size-${axis}`, 'auto');
    for (const child of plan.children) {
      const element = elementOf(child);
      if (!element?.checkVisibility()) continue;
      const [before = 0, after = 0] = sides.map((side) => lengthIn(element, `margin-${side}`));
      measured.set(child, { size: lengthIn(element, size), before, after });
    }
    const measure = (child: RelativeChild): Measured =>
      measured.get(child) ?? { size: 0, before: 0, after: 0 };
    const inset = sides.reduce(
      (sum, side) => sum + lengthIn(box, `padding-${side}`) + lengthIn(box, `border-${side}-width`),
      0,
    );
    const wraps = box.style[size].includes('--reach');
    if (wraps) box.style.setProperty(`--reach-${axis}`, 'auto');
    let reach = 0;
    for (const [child, span] of placesAlong(plan, axis, lengthIn(box, size) - inset, measure)) {
      const { before, after } = measure(child);
      elementOf(child)?.style.setProperty(`--place-${axis}`, `${span.at - before}px`);
      elementOf(child)?.style.setProperty(`--size-${axis}`, `${span.size}px`);
      reach = Math.max(reach, span.at + span.size + after);
    }
    if (wraps) box.style.setProperty(`--reach-${axis}`, `${reach + inset}px`);
  }
}

/** A RelativeContainer. It places its children again whenever one of them changes. */
export function RelativeBox({
  plan,
  ref: keep,
  ...rest
}: HTMLAttributes<HTMLDivElement> & { plan: string; ref: (element: HTMLElement | null) => void }): VNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const box = ref.current;
    if (!box) return undefined;
    const parsed = JSON.parse(plan) as RelativePlan;
    let frame = 0;
    const soon = (): void => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(update);
    };
    const [sizes, changes] = [new ResizeObserver(soon), new MutationObserver(soon)];
    const update = (): void => {
      arrange(box, parsed);
      changes.takeRecords();
      for (const element of [box, ...box.children]) {
        if (watched.has(element)) continue;
        watched.add(element);
        sizes.observe(element, { box: 'border-box' });
        changes.observe(element, { childList: true, attributeFilter: ['style'] });
      }
    };
    const watched = new WeakSet<Element>();
    update();
    return () => {
      cancelAnimationFrame(frame);
      sizes.disconnect();
      changes.disconnect();
    };
  }, [plan]);
  return <div {...rest} ref={(element) => keep((ref.current = element))} />;
}
