import { ROOT_NODE, summaryOf, type UiElement, type UiNode } from '../../protocol/index.js';

export const elementWith = (fields: Pick<UiElement, 'id' | 'type'> & Partial<UiElement>): UiElement => ({
  depth: 0,
  text: '',
  aliases: [],
  key: '',
  placeholder: '',
  isEnabled: true,
  isClickable: false,
  isEditable: false,
  ...fields,
});

/** What can be seen of a page, in the order of drawing. A dialog hides what is beneath it. */
export function elementsOf(nodes: Map<number, UiNode>): UiElement[] {
  const elements: UiElement[] = [];
  const childrenOf = (node: UiNode | undefined): UiNode[] =>
    node?.children.flatMap((id) => nodes.get(id) ?? []) ?? [];

  function visit(node: UiNode, depth: number, isEnabled: boolean): void {
    const { id, type, kind, style, value, key = '' } = node;
    if (style.display === 'none' || style.visibility === 'hidden') return;
    const children = childrenOf(node);
    const spans = kind === 'text' ? children.map(({ text = '' }) => text).join('') : '';
    const element = elementWith({
      id,
      type,
      depth,
      key,
      text: typeof value === 'string' ? value : spans || (node.text ?? ''),
      placeholder: typeof value === 'string' ? (node.placeholder ?? '') : '',
      isEnabled: isEnabled && node.isDisabled !== true,
      isClickable: node.isClickable === true || kind === 'button' || typeof value === 'boolean',
      isEditable: typeof value === 'string' || kind === 'slider',
      drawn: node.canvas && summaryOf(node.canvas),
      isChecked: typeof value === 'boolean' ? value : undefined,
      value: typeof value === 'number' ? value : undefined,
    });
    elements.push(element);
    for (const child of children) visit(child, depth + 1, element.isEnabled);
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
