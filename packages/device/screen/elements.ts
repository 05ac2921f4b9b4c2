import {
  LIMITS,
  ROOT_NODE,
  scrollAxisOf,
  summaryOf,
  type UiElement,
  type UiNode,
  type UiRect,
} from '../../protocol/index.js';

export const elementWith = (fields: Pick<UiElement, 'id' | 'type'> & Partial<UiElement>): UiElement => ({
  depth: 0,
  text: '',
  aliases: [],
  key: '',
  placeholder: '',
  isEnabled: true,
  isClickable: false,
  isEditable: false,
  bounds: { x: 0, y: 0, width: 0, height: 0 },
  ...fields,
});

const hundredths = (length: number): number => Math.round(length * 100) / 100;

const rounded = ({ x, y, width, height }: UiRect): UiRect => ({
  x: hundredths(x),
  y: hundredths(y),
  width: hundredths(width),
  height: hundredths(height),
});

function scrollOf(node: UiNode): UiElement['scroll'] {
  const axis = scrollAxisOf(node);
  return axis && { axis, offset: node.scrollOffset?.[axis] ?? 0 };
}

/** What can be seen of a page, in the order of drawing. A dialog hides what is beneath it. */
export function elementsOf(nodes: Map<number, UiNode>, rects?: ReadonlyMap<number, UiRect>): UiElement[] {
  const elements: UiElement[] = [];
  // An app may write its own nodes. Each is taken once, so those that contain each other end here.
  const taken = new Set([ROOT_NODE]);
  const childrenOf = (node: UiNode | undefined): UiNode[] =>
    node?.children.flatMap((id) => {
      if (taken.has(id)) return [];
      taken.add(id);
      return nodes.get(id) ?? [];
    }) ?? [];

  /** `chosen` is the present option of the nearest component around it that has options. */
  function visit(node: UiNode, depth: number, isEnabled: boolean, chosen?: string): void {
    const { id, type, kind, style, value, key = '' } = node;
    if (depth >= LIMITS.uiDepth || style.display === 'none' || style.visibility === 'hidden') return;
    const children = childrenOf(node);
    const spans = kind === 'text' ? children.map(({ text = '' }) => text).join('') : '';
    const element = elementWith({
      id,
      type,
      depth,
      key,
      aliases: node.spoken ? [node.spoken] : [],
      description: node.description,
      picture: node.picture,
      options: node.options,
      scroll: scrollOf(node),
      isLongClickable: node.isLongClickable ?? node.takesLongPress,
      isFocused: node.isFocused,
      takesKeys: node.takesKeys,
      text: typeof value === 'string' ? value : spans || (node.text ?? ''),
      placeholder: typeof value === 'string' || kind === 'labelled' ? (node.placeholder ?? '') : '',
      isEnabled: isEnabled && node.isDisabled !== true,
      isClickable: node.isClickable === true || kind === 'button' || typeof value === 'boolean',
      isEditable: typeof value === 'string' || kind === 'slider',
      drawn: node.canvas && summaryOf(node.canvas),
      isChecked: typeof value === 'boolean' ? value : undefined,
      value: typeof value === 'number' ? value : undefined,
    });
    const rect = rects?.get(id);
    if (rect) element.bounds = rounded(rect);
    if (chosen && element.text === chosen) element.isSelected = true;
    elements.push(element);
    const own = node.options ? node.options[Number(value)] : chosen;
    for (const child of children)
      visit(
        child,
        depth + 1,
        element.isEnabled,
        child.type === 'TabPane' || type === 'Swiper' ? undefined : own,
      );
  }

  const layers = childrenOf(nodes.get(ROOT_NODE));
  for (const layer of layers.slice(
    Math.max(
      0,
      layers.findLastIndex(({ kind }) => kind === 'scrim'),
    ),
  ))
    visit(layer, 0, true);
  return elements;
}
