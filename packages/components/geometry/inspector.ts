// The globals by which tests look at a page and click in it. Their lengths are in pixels.
import {
  currentWindow,
  DENSITY,
  environment,
  lengthOf,
  textOf,
  type Placed,
  type UiWindow,
  type Widget,
} from '../../arkui/index.js';
import { isObject, ROOT_NODE } from '../../protocol/index.js';
import { rectOfNode } from './measures.js';

const [CLICK, LONG_CLICK] = [10, 11];
const LENGTHS = /^(width|height|fontSize|padding|margin|borderWidth|borderRadius)$/;

export const placedWithKey = (window: UiWindow, key: string): Placed | undefined =>
  [...window.placed.values()].find(({ node }) => node.key === key);

/** Those whose arguments are plain values. */
function attributesOf({ draft }: Widget): Record<string, unknown> {
  const entries = draft.attributes.flatMap(([name, [given]]): [string, unknown][] => {
    if (name.startsWith('$') || typeof given === 'function') return [];
    const length = LENGTHS.test(name) ? lengthOf(given) : undefined;
    if (length === undefined)
      return isObject(given) ? (textOf(given) ? [[name, textOf(given)]] : []) : [[name, given]];
    const unit = length.endsWith('%') ? '%' : name === 'fontSize' ? 'fp' : 'vp';
    return [[name, `${parseFloat(length).toFixed(2)}${unit}`]];
  });
  return Object.fromEntries(entries);
}

function describe(window: UiWindow, { node, widget }: Placed): object {
  const { x = 0, y = 0, width = 0, height = 0 } = rectOfNode(window, node.id) ?? {};
  const point = (...lengths: number[]): string =>
    `[${lengths.map((each) => (each * DENSITY).toFixed(2)).join(', ')}]`;
  const texts = node.text === undefined ? {} : { [node.kind === 'button' ? 'label' : 'content']: node.text };
  return {
    $type: node.type,
    $ID: node.id,
    $rect: `${point(x, y)},${point(x + width, y + height)}`,
    $attrs: { ...(widget && attributesOf(widget)), ...texts, id: node.key ?? '', enabled: !node.isDisabled },
  };
}

function childrenOf(window: UiWindow, id: number): object[] {
  return (window.placed.get(id)?.node.children ?? []).flatMap((child) => {
    const placed = window.placed.get(child);
    if (!placed) return [];
    const $children = childrenOf(window, child);
    return { ...describe(window, placed), ...($children.length > 0 && { $children }) };
  });
}

export function getInspectorByKey(key: string): string {
  const window = currentWindow();
  const placed = placedWithKey(window, key);
  return placed ? JSON.stringify(describe(window, placed)) : '';
}

export function getInspectorTree(): object {
  const { width, height } = environment().screen;
  return {
    $type: 'root',
    width: (width * DENSITY).toFixed(6),
    height: (height * DENSITY).toFixed(6),
    $resolution: DENSITY.toFixed(6),
    $children: childrenOf(currentWindow(), ROOT_NODE),
  };
}

/** Gives whether there is such a component. The event comes after the caller has returned. */
export function sendEventByKey(key: string, action: number): boolean {
  const window = currentWindow();
  const id = placedWithKey(window, key)?.node.id;
  if (id === undefined) return false;
  if (action === CLICK || action === LONG_CLICK)
    setTimeout(() =>
      window.within(() => window.handle({ type: action === CLICK ? 'click' : 'longPress', id })),
    );
  return true;
}
