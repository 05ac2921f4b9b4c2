// Turns widgets into nodes.
import { environment, type Look, type Placed, type Style, type Widget } from '../../arkui/index.js';
import { cssLength, LIMITS, ROOT_NODE, type UiNode } from '../../protocol/index.js';
import { underlaysOf } from '../common/underlay.js';
import { hideByPriority } from '../containers/priority.js';
import { planRelative } from '../containers/relative.js';
import type { Size } from './alone.js';
import { layOutItself, laysOutItself } from './custom-layout.js';
import { frameOf, mainOf, scrollsAlong, type Frame, type Offer } from './frame.js';
import { applyPlace } from './placing.js';
import { Reuse, settingOf } from './reuse.js';
import { fill, resolveSizes, type Demand } from './sizing.js';

const LAYOUTS = {
  row: { display: 'flex', flexDirection: 'row' },
  column: { display: 'flex', flexDirection: 'column' },
  stack: {
    display: 'grid',
    gridTemplate: 'minmax(0, 1fr) / minmax(0, 1fr)',
    placeItems: 'var(--vertical) var(--horizontal)',
  },
};

/** One making of a window's nodes. */
interface Pass {
  all: Map<number, Placed>;
  window: Size;
}

interface Outcome extends Demand {
  placed: Placed;
  /** A length in it refers to a size container. */
  needsContainer: boolean;
}

const hasNoNode = (widget: Widget): boolean =>
  widget.look.isTransparent ??
  (widget.draft.custom !== undefined && widget.draft.attributes.length === 0 && !laysOutItself(widget));

/** A custom component without attributes is only its content. */
export const shown = (widgets: Widget[]): Widget[] =>
  widgets.some(hasNoNode)
    ? widgets.flatMap((widget) => (hasNoNode(widget) ? shown(widget.content) : widget))
    : widgets;

const isWeighted = ({ look }: Widget): boolean =>
  (look.weight ?? 0) > 0 && look.style.display !== 'none' && !look.position;

const reuse = new Reuse<Outcome>(shown);

const clip = (text: string | undefined): string | undefined => text?.slice(0, LIMITS.uiTextChars);

export function layOut(roots: Widget[], frame: Record<string, string>): Map<number, Placed> {
  const style = { ...LAYOUTS.stack, placeItems: 'start', width: '100%', height: '100%', ...frame };
  const root: Placed = { node: { id: ROOT_NODE, type: 'Window', kind: 'box', style, children: [] } };
  const { screen } = environment();
  const window = {
    width: cssLength(style.width, screen.width) ?? screen.width,
    height: cssLength(style.height, screen.height) ?? screen.height,
  };
  const offer = (vp: number): Offer => ({ isSized: true, isUnbounded: false, whole: { vp, share: 0 } });
  const look: Look = { layout: 'stack', style };
  const around = { type: 'Window', look, style, width: offer(window.width), height: offer(window.height) };
  const pass = { all: new Map([[ROOT_NODE, root]]), window };
  for (const widget of shown(roots)) place(widget, root, around, pass);
  return pass.all;
}

/** The room for a node's children, as nearly as it is known before a browser has laid them out. */
const roomIn = ({ width, height }: Frame, window: Size): Size => ({
  width: width.whole?.vp ?? window.width,
  height: height.whole ? height.whole.vp + height.whole.share * window.height : window.height,
});

function styleOf(widget: Widget, isFirst: boolean, around: Frame, { window }: Pass): Style {
  const { look, behaviours } = widget;
  const style: Style = {
    ...(look.layout && LAYOUTS[look.layout]),
    ...(look.scrolls && { overflow: 'auto' }),
    ...(!isFirst && around.look.between),
    // In CSS it would be inherited.
    ...(around.style.direction === 'rtl' && { direction: 'ltr' }),
    ...look.style,
  };
  if (look.position) Object.assign(style, { left: 'auto', top: 'auto' }, look.position);
  if (look.scrolls && !around.height.isUnbounded) style.maxHeight ??= '100%';
  if (around.look.layout === 'stack') style.gridArea = '1 / 1';
  for (const behaviour of behaviours.values())
    behaviour.restyle?.(style, { main: mainOf(around), width: around.width.whole?.vp, window });
  return style;
}

/** Where the last rows of a list would lie beyond the edge of a column, they could not be reached. */
function keepWithin(last: Placed | undefined, own: Frame): void {
  if (!last?.widget || !scrollsAlong(last.widget.look, 'height') || own.type !== 'Column') return;
  const style: Style = last.node.style;
  if (style.flex === undefined && !last.widget.look.style.height?.endsWith('px')) style.flexShrink ??= '1';
}

function arrange(
  widget: Widget,
  placed: Placed,
  own: Frame,
  children: Placed[],
  { all, window }: Pass,
): void {
  if (children.length === 0) return;
  if (widget.look.isRelative) {
    const styled = children.map(({ node, widget: child }) => ({
      node: node.id,
      look: child?.look ?? {},
      style: node.style,
    }));
    placed.node.plan = JSON.stringify(planRelative(widget.look, styled));
  }
  if (laysOutItself(widget)) layOutItself(widget, own, children, all, roomIn(own, window));
  hideByPriority(own, children, all, roomIn(own, window));
  keepWithin(children.at(-1), own);
  // A zIndex orders siblings only.
  if (children.some(({ node }) => node.style.zIndex !== undefined)) own.style.isolation = 'isolate';
}

function place(widget: Widget, parent: Placed, around: Frame, pass: Pass, setting?: string): Outcome {
  if (pass.all.size >= LIMITS.uiNodes) throw new Error(`The page has over ${LIMITS.uiNodes} components.`);
  const { look, draft } = widget;
  const isFirst = parent.node.children.length === 0;
  const style = styleOf(widget, isFirst, around, pass);
  const placed: Placed = { node: nodeOf(widget, style as Look['style']), widget, parent };
  pass.all.set(widget.id, placed);
  parent.node.children.push(widget.id);

  const demand = resolveSizes(look, style, around);
  const own = frameOf(draft.type, look, style, around);
  const children = shown(widget.content);
  if (children.some(isWeighted)) own.hasWeights = true;
  const inner = settingOf(widget, own, children, pass.window);
  const outcomes = children.map(
    (child) => reuse.take(child, placed, inner, pass.all) ?? place(child, placed, own, pass, inner),
  );
  const any = (name: 'width' | 'height' | 'needsContainer'): boolean => outcomes.some((each) => each[name]);
  arrange(
    widget,
    placed,
    own,
    outcomes.map((each) => each.placed),
    pass,
  );
  const demands = fill(own, demand, { width: any('width'), height: any('height') }, around);
  applyPlace(look, style, around);
  for (const underlay of underlaysOf(widget)) place(underlay, placed, own, pass);

  const contains =
    own.height.isContainer && own.height.isSized && (own.width.isSized || style.width === '100%');
  if (contains && any('needsContainer')) style.containerType = 'size';
  const needsContainer =
    (!contains && any('needsContainer')) ||
    ['height', 'minHeight', 'maxHeight', 'top', 'bottom'].some(
      (name) => style[name]?.includes('cqh') && !look.style[name]?.includes('cqh'),
    );
  for (const behaviour of widget.behaviours.values()) behaviour.decorate?.(placed.node);
  const outcome = { width: demands.width, height: demands.height, placed, needsContainer };
  reuse.keep(widget, children, outcome, setting, isFirst);
  return outcome;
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
