// Where the browser draws an app's nodes, in vp, whatever the scale of the device's screen.
import type { UiBox, UiPoint } from '../../../protocol/index.js';
import type { PageState } from './page-state.js';

/** The elements of nodes around a target, innermost first. */
export function* around(target: EventTarget | null): Generator<HTMLElement> {
  for (let element = target as HTMLElement | null; element; element = element.parentElement)
    if (element.dataset.node) yield element;
}

export function pointOn(
  page: HTMLElement,
  { clientX, clientY }: { clientX: number; clientY: number },
): UiPoint {
  const { left, top, width } = page.getBoundingClientRect();
  const scale = width / page.offsetWidth;
  return { x: (clientX - left) / scale, y: (clientY - top) / scale };
}

/** How an element and its ancestors scale and turn it. */
function matrixOf(element: HTMLElement): DOMMatrix {
  const matrix = new DOMMatrix();
  for (const each of [...around(element)].reverse()) {
    const { rotate, scale, transform } = getComputedStyle(each);
    const [across = 1, down = across] = scale === 'none' ? [] : scale.split(' ').map(Number);
    if (/^[-\d.e]+deg$/.test(rotate)) matrix.rotateSelf(parseFloat(rotate));
    matrix.scaleSelf(across, down);
    if (transform !== 'none') matrix.multiplySelf(new DOMMatrix(transform));
  }
  return matrix;
}

export function boxOf(page: HTMLElement, element: HTMLElement): UiBox {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  const from = pointOn(page, { clientX: left, clientY: top });
  const to = pointOn(page, { clientX: right, clientY: bottom });
  const id = Number(element.dataset.node);
  const { a, b, c, d } = matrixOf(element);
  if (a === 1 && b === 0 && c === 0 && d === 1)
    return { id, ...from, width: to.x - from.x, height: to.y - from.y };
  // An SVG element has no offset size.
  const { offsetWidth: width = to.x - from.x, offsetHeight: height = to.y - from.y } =
    element as Partial<HTMLElement>;
  const [x, y] = [(from.x + to.x - width) / 2, (from.y + to.y - height) / 2];
  return { id, x, y, width, height, matrix: [a, b, c, d] };
}

/** All that lies under the pointer in the topmost window there. The app's thread decides which of them it reaches. */
export function elementsUnder(
  page: HTMLElement,
  { nodes }: PageState,
  { clientX, clientY, target }: MouseEvent,
): HTMLElement[] {
  const isWindow = ({ dataset }: HTMLElement): boolean => nodes.get(Number(dataset.node))?.type === 'Window';
  const paths = [target, ...document.elementsFromPoint(clientX, clientY)]
    .map((each) => [...around(each)])
    .filter(([first]) => first && page.contains(first));
  const topmost = paths[0]?.find(isWindow);
  return [...new Set(paths.filter((path) => path.find(isWindow) === topmost).flat())];
}
