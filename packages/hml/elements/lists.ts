import { make, part, type Chain } from '../../arkui/index.js';
import { nameIn } from '../../components/index.js';
import type { HmlDeclarations } from '../../protocol/index.js';
import { color } from '../styles/values.js';
import type { Element } from '../tree/element.js';
import { fire } from '../tree/events.js';
import { flexBox, flowOf } from './boxes.js';
import { withOptional, type ElementKinds, type View } from './kind.js';
import { LIST_METHODS, offsetOf, scrollBox, scrollToItem } from './scrolling.js';

const ITEMS_PER_REQUEST = 20;

/** What a list's `item-extent` comes to for its items. */
const itemSizeOf = (): { styles: HmlDeclarations } => ({ styles: {} });

function extentIn(view: View, along: 'width' | 'height'): HmlDeclarations {
  const given = view.declared['item-extent'];
  const vp = given?.endsWith('%') ? (parseFloat(given) * view.room[along]) / 100 : view.length('item-extent');
  return vp ? { [along]: `${vp}vp` } : {};
}

const progressOf = (): { hasMoved: boolean; requested: number } => ({ hasMoved: false, requested: 0 });
const hasMoved = (list: Element): boolean => list.keep(progressOf).hasMoved;

/** A list that asks its script for items keeps all that it got, so each request begins at 0. */
function requestItems(list: Element): void {
  const progress = list.keep(progressOf);
  const end = Math.min(progress.requested + ITEMS_PER_REQUEST, list.number('repeatedlength') ?? Infinity);
  if (end > progress.requested && list.children.length >= progress.requested)
    fire(list, 'requestitem', { begin: 0, end: (progress.requested = end) });
}

function start(list: Element): void {
  requestItems(list);
  const index = list.number('initialindex');
  const offset = parseFloat(list.text('initialoffset'));
  if (offset > 0) LIST_METHODS.scrollBy?.(list, { dx: offset, dy: offset });
  else if (index) scrollToItem(list, index);
}

function reachEnd(list: Element): void {
  if (offsetOf(list).x + offsetOf(list).y === 0) return;
  requestItems(list);
  fire(list, 'scrollbottom');
}

function drawList(view: View): Chain {
  const { element, style, declared, room, inside } = view;
  const [isRow, columns] = [room.flow === 'row', Math.min(Number(declared.columns) || 1, 100)];
  element.keep(itemSizeOf).styles = extentIn(view, isRow ? 'width' : 'height');
  if (columns > 1) {
    const cells = `repeat(${columns}, minmax(0, 1fr))`;
    Object.assign(
      style,
      { display: 'grid', alignContent: 'start', justifyContent: 'start' },
      isRow
        ? { gridTemplateRows: cells, gridAutoFlow: 'column', gridAutoColumns: 'max-content' }
        : { gridTemplateColumns: cells, gridAutoRows: 'max-content' },
    );
  } else style.justifyContent = undefined;
  if (element.text('scrollbar') === '' || element.text('scrollbar') === 'off') style.scrollbarWidth = 'none';
  const thumb = color(declared['scrollbar-color'] ?? '', 1);
  if (thumb) style.scrollbarColor = `${thumb} transparent`;
  const side = isRow ? 'Left' : 'Top';
  const between = element.flag('divider')
    ? {
        [`border${side}Width`]: `${Math.max(view.length('divider-height') ?? 0, 0.5)}px`,
        [`border${side}Color`]: color(declared['divider-color'] ?? '#19000000', 1),
      }
    : undefined;
  const cell = { [isRow ? 'height' : 'width']: room[isRow ? 'height' : 'width'] / columns };
  const { scale } = element.page;
  const scrolled = (dx: number, dy: number): unknown =>
    fire(element, 'scroll', { scrollX: dx / scale, scrollY: dy / scale, scrollState: 1 });
  return withOptional(scrollBox(view).$traits({ between }), {
    onAppear: () => start(element),
    onScroll: element.handles('scroll') ? scrolled : undefined,
    onScrollStop: () => fire(element, 'scrollend'),
    onReachStart: () => hasMoved(element) && fire(element, 'scrolltop'),
    onReachEnd: () => reachEnd(element),
    onScrollStart: () => void (element.keep(progressOf).hasMoved = true),
  }).$children(() =>
    inside(element.children, { ...cell, scrolls: true, isList: true, hasHeight: isRow && room.hasHeight }),
  );
}

function drawRefresh(view: View): Chain {
  const { element } = view;
  const tell = (status: unknown): void => {
    const name = nameIn('RefreshStatus', status);
    if (name === 'Drag' || name === 'Inactive')
      fire(element, 'pulldown', { state: name === 'Drag' ? 'start' : 'end' });
    if (name !== 'Refresh' || element.flag('refreshing')) return;
    element.change('refreshing', true);
    fire(element, 'refresh', { refreshing: true });
    // An app that binds nothing could never end it.
    if (element.given('refreshing') === undefined)
      element.page.whenDrawn(() => element.change('refreshing', false));
  };
  return make(element.key, 'Refresh', {
    refreshing: element.flag('refreshing'),
    friction: element.number('friction'),
  })
    .$set('onStateChange', tell)
    .$children(() => view.inside());
}

function expand(group: Element, isExpanded: boolean): void {
  if (isExpanded === group.flag('expanded')) return;
  group.change('expanded', isExpanded);
  fire(group, isExpanded ? 'groupexpand' : 'groupcollapse', { groupid: group.id });
}

const expanding =
  (isExpanded: boolean) =>
  (list: Element, { groupid }: Record<string, unknown>): void => {
    for (const group of list.childrenNamed('list-item-group'))
      if (groupid === undefined || groupid === group.id) expand(group, isExpanded);
  };

function drawGroup({ element, inside }: View): Chain {
  const items = element.children;
  const head = items.find((item) => item.flag('primary')) ?? items[0];
  const isExpanded = element.flag('expanded');
  return part(element.key, element.name, { layout: 'column' }).$children(() => {
    part('head', 'GroupHead', { layout: 'row', style: { alignItems: 'center' } })
      .onClick(() => {
        fire(element, 'groupclick', { groupid: element.id });
        expand(element, !isExpanded);
      })
      .$children(() => {
        part('item', 'GroupItem', { layout: 'column', weight: 1 }).$children(() =>
          inside(head ? [head] : []),
        );
        const style = { width: '8px', height: '8px', margin: '0 12px', borderWidth: '0 1.5px 1.5px 0' };
        part('arrow', 'Arrow', {
          style: { ...style, borderColor: '#0009', rotate: isExpanded ? '225deg' : '45deg' },
        });
      });
    if (isExpanded) inside(items.filter((item) => item !== head));
  });
}

export const LISTS: ElementKinds = {
  list: {
    attributes: `divider scrollbar scrollpage cachedcount scrolleffect shapemode updateeffect chainanimation
      scrollvibrate initialindex initialoffset beginindex endindex repeatedlength indexoffset`,
    events: 'scroll scrollend scrolltop scrollbottom requestitem',
    styles: 'columns divider-color divider-height fade-color item-extent scrollbar-color',
    defaults: { 'flex-direction': 'column' },
    appetite: (style) => ({ flow: flowOf(style), fills: flowOf(style) === 'column', isFlex: true }),
    draw: drawList,
    methods: { ...LIST_METHODS, expandGroup: expanding(true), collapseGroup: expanding(false) },
  },
  'list-item': {
    attributes: 'type primary section sticky clickeffect',
    styles: 'column-span',
    defaults: ({ parent }) => parent?.keep(itemSizeOf).styles ?? {},
    appetite: (style) => ({ flow: flowOf(style) }),
    draw(view) {
      const { element, style, declared } = view;
      if (Number(declared['column-span']) > 1) style.gridColumn = `span ${Number(declared['column-span'])}`;
      if (['normal', 'opacity'].includes(element.text('sticky')))
        Object.assign(style, { position: 'sticky', top: '0', zIndex: '1' });
      return flexBox(view, () => view.inside(element.children, { isItem: true }));
    },
  },
  'list-item-group': {
    attributes: 'type',
    events: 'groupclick groupcollapse groupexpand',
    appetite: { flow: 'column' },
    draw: drawGroup,
  },
  refresh: {
    attributes: 'refreshing type friction',
    events: 'refresh pulldown',
    appetite: { fills: true },
    draw: drawRefresh,
  },
};
