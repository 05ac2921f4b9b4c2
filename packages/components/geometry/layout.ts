// Turns widgets into nodes, and bridges the differences between ArkUI's layout and CSS's.
import type { Look, Placed, Style, Widget } from '../../arkui/index.js';
import { LIMITS, ROOT_NODE, type UiNode } from '../../protocol/index.js';
import { planRelative } from '../containers/relative.js';

const LAYOUTS = {
  row: { display: 'flex', flexDirection: 'row' },
  column: { display: 'flex', flexDirection: 'column' },
  stack: {
    display: 'grid',
    gridTemplate: 'minmax(0, 1fr) / minmax(0, 1fr)',
    placeItems: 'var(--vertical) var(--horizontal)',
  },
};

interface Around {
  placed: Placed;
  look: Look;
  /** Whether a child's percentage has a height to refer to. */
  hasHeight: boolean;
}

/** In ArkUI a child that fills its parent makes a parent without a size fill its own. */
interface Demand {
  width: boolean;
  height: boolean;
}

/** A custom component without attributes is only its content. */
const shown = (widgets: Widget[]): Widget[] =>
  widgets.flatMap((widget) =>
    widget.draft.custom && widget.draft.attributes.length === 0 ? shown(widget.content) : widget,
  );

const isPercent = (length: string | undefined): length is string => length?.endsWith('%') === true;
const clip = (text: string | undefined): string | undefined => text?.slice(0, LIMITS.uiTextChars);

/** ArkUI keeps a component and its margins within its parent. */
function widthWithin(margin: string): string | undefined {
  const [top, right = top, , left = right] = margin.split(' ');
  const sides = [left, right].filter((side) => side !== '0');
  return sides.length === 0 || margin.includes('calc') ? undefined : `calc(100% - ${sides.join(' - ')})`;
}

export function layOut(roots: Widget[], frame: Record<string, string>): Map<number, Placed> {
  const style = { ...LAYOUTS.stack, placeItems: 'start', width: '100%', height: '100%', ...frame };
  const root: Placed = { node: { id: ROOT_NODE, type: 'Window', kind: 'box', style, children: [] } };
  const all = new Map([[ROOT_NODE, root]]);
  for (const widget of shown(roots))
    place(widget, { placed: root, look: { layout: 'stack', style }, hasHeight: true }, all);
  return all;
}

function place(widget: Widget, around: Around, all: Map<number, Placed>): Demand {
  if (all.size >= LIMITS.uiNodes) throw new Error(`The page has over ${LIMITS.uiNodes} components.`);
  const { look, draft } = widget;
  const siblings = around.placed.node.children;
  const style: Style = {
    ...(look.layout && LAYOUTS[look.layout]),
    ...(look.scrolls && { overflow: 'auto', maxHeight: '100%' }),
    ...(siblings.length > 0 && around.look.between),
    ...look.style,
  };
  const placed: Placed = { node: nodeOf(widget, style as Look['style']), widget, parent: around.placed };
  all.set(widget.id, placed);
  siblings.push(widget.id);

  const { layout, scrolls } = around.look;
  const along = (look.weight ?? 0) > 0 && !scrolls ? layout : undefined;
  const height = look.style.height;
  const hasHeight = height !== undefined || along === 'column';
  const children = shown(widget.content);
  const demands = children.map((child) => place(child, { placed, look, hasHeight }, all));
  if (look.isRelative) {
    const styled = children.map(({ id, look: own }) => ({
      node: id,
      look: own,
      style: all.get(id)?.node.style ?? {},
    }));
    placed.node.plan = JSON.stringify(planRelative(look, styled));
  }

  const grows = draft.type === 'Blank' && layout === 'row';
  const width =
    style.width === undefined
      ? Boolean(look.isWide) || demands.some((each) => each.width)
      : isPercent(style.width);
  const fillsHeight =
    height === undefined
      ? !look.scrolls && demands.some((each) => each.height)
      : isPercent(height) && parseFloat(height) >= 100;
  if (along === 'row' || along === 'column') {
    Object.assign(style, {
      flex: `${look.weight ?? 1} 1 0`,
      [along === 'row' ? 'minWidth' : 'minHeight']: '0',
    });
  } else if (
    around.placed.node.type === 'Flex' ||
    (layout === 'row' && style.width === undefined && width && !scrolls)
  ) {
    style.flexShrink ??= '1';
  }
  if (width && along !== 'row') style.width ??= '100%';
  if ((fillsHeight || (draft.type === 'Flex' && look.layout === 'column')) && along !== 'column')
    style.height ??= '100%';
  if (isPercent(height) && !around.hasHeight && !fillsHeight) style.height = `${parseFloat(height)}cqh`;
  if (style.margin !== undefined && !(layout === 'row' && scrolls))
    style.maxWidth ??= widthWithin(style.margin) ?? '100%';
  if (layout === 'stack') style.gridArea = '1 / 1';
  if (layout === 'row' && scrolls) style.maxWidth ??= 'none';
  if (look.kind === 'button' && height !== undefined) style['--least-height'] = '0';
  for (const behaviour of widget.behaviours.values()) behaviour.decorate?.(placed.node);
  return { width: width || along === 'row' || grows, height: fillsHeight || along === 'column' };
}

function nodeOf({ id, draft, look, value, revision }: Widget, style: Record<string, string>): UiNode {
  const { kind = 'box', key, image, min, max, step, maxLength, inputType, isDisabled } = look;
  const [isClickable, isTouchable] = ['onClick', 'onTouch'].map((name) =>
    draft.attribute(name) ? true : undefined,
  );
  return {
    id,
    type: draft.type,
    kind,
    style,
    children: [],
    text: clip(look.text),
    placeholder: clip(look.placeholder),
    key,
    image,
    value: typeof value === 'string' ? clip(value) : value,
    revision: revision || undefined,
    min,
    max,
    step,
    maxLength,
    inputType,
    isDisabled,
    isClickable,
    isTouchable,
    ...look.node,
  };
}
