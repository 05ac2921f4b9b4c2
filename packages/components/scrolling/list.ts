import {
  colorOf,
  lengthOf,
  numberOf,
  describeBuilder,
  optionsIn,
  part,
  type BehaviourKind,
  type Style,
  type Widget,
} from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import { clamp } from '../common/clamp.js';
import { nameIn } from '../enums/enums.js';
import { placeIn } from '../enums/places.js';
import { hints, read, type Component } from '../tables/entries.js';
import { acrossLanes, Items, type Arrangement } from './items.js';
import { ITEM_DRAG_ATTRIBUTES, ItemDrag } from './item-drag.js';
import { Reorder } from './reorder.js';
import { gapOf, templateOf, vpOf } from './lengths.js';
import { isHorizontal, scrollable, SCROLLABLE_ATTRIBUTES } from './scrollable.js';
import { aimAt, aimAtEnd } from './scroller.js';
import { scrollingAround, scrollingOf, type Scrolling } from './scrolling.js';
import { ACROSS, SIZE, type Axis } from './survey.js';
import { followVisibleItems } from './visible-items.js';

const MOST_LANES = 1000;

function lanesOf(list: Scrolling | undefined): number {
  const [given, gutter] = list?.widget.draft.argumentsOf('lanes') ?? [];
  if (!list || !isObject(given)) return clamp(Math.floor(numberOf(given) ?? 1), 1, MOST_LANES);
  const room = list.survey.room(ACROSS[list.axis]);
  const [least, gap] = [vpOf(optionsIn(given).minLength, room) ?? 0, gapOf(gutter, room)];
  return least > 0 ? clamp(Math.floor((room + gap) / (least + gap)), 1, MOST_LANES) : 1;
}

/** Of a List, or of a group in one. A divider lies in the middle of the space, and widens one that is too narrow. */
function arrangementOf({ draft }: Widget, list: Scrolling | undefined): Arrangement {
  const { strokeWidth, color, startMargin, endMargin } = optionsIn(draft.attribute('divider'));
  const [stroke, axis] = [gapOf(strokeWidth), list?.axis ?? 'y'];
  const [start, end] = [lengthOf(startMargin) ?? '0', lengthOf(endMargin) ?? '0'];
  const divider = {
    [SIZE[axis]]: `${stroke}px`,
    ...(axis === 'y' ? { marginLeft: start, marginRight: end } : { marginTop: start, marginBottom: end }),
    backgroundColor: colorOf(color) ?? '#00000008',
  };
  const hasGroups = draft.children.some(({ type }) => type === 'ListItemGroup');
  return {
    lanes: hasGroups ? 1 : lanesOf(list),
    space: Math.max(gapOf(optionsIn(draft.args[0]).space), stroke),
    divider: stroke > 0 ? divider : undefined,
  };
}

function styleOf({ lanes, space, divider }: Arrangement, list: Scrolling | undefined): Style {
  const axis = list?.axis ?? 'y';
  const gap = `${divider ? (space - parseFloat(divider[SIZE[axis]] ?? '0')) / 2 : space}px`;
  const align = placeIn('ListItemAlign')(list?.widget.draft.attribute('alignListItem')) ?? 'start';
  if (lanes === 1) return { gap, alignItems: align };
  const gutter = lengthOf(list?.widget.draft.argumentsOf('lanes')?.[1]) ?? '0px';
  const template = templateOf(Array<string>(lanes).fill('1fr'));
  const grid = { display: 'grid', placeContent: 'start stretch' };
  return axis === 'y'
    ? {
        ...grid,
        gap: `${gap} ${gutter}`,
        gridTemplateColumns: template,
        gridAutoRows: 'max-content',
        placeItems: `start ${align}`,
      }
    : {
        ...grid,
        gap: `${gutter} ${gap}`,
        gridTemplateRows: template,
        gridAutoFlow: 'column',
        gridAutoColumns: 'max-content',
        placeContent: 'stretch start',
        placeItems: `${align} start`,
      };
}

/** Empty room before or after the items. */
function inset(widget: Widget, name: string, axis: Axis, space: number): void {
  const size = gapOf(widget.draft.attribute(name));
  if (size > 0)
    part(name, 'ListInset', {
      style: { ...acrossLanes(axis), [SIZE[axis]]: `${Math.max(0, size - space)}px` },
    });
}

const list: BehaviourKind = (widget) => {
  const scrolling = scrollingOf(widget);
  const common = scrollable(widget, () => optionsIn(widget.draft.args[0]).scroller);
  const items = new Items(widget, scrolling, () => arrangementOf(widget, scrolling));
  const follow = followVisibleItems(scrolling);
  const itemDrag = new ItemDrag(scrolling);
  const reorder = new Reorder(scrolling);
  const initial = Math.floor(numberOf(optionsIn(widget.draft.args[0]).initialIndex) ?? 0);
  if (initial > 0) scrolling.startAt(aimAt(scrolling, () => items.locate(initial)));
  else if (widget.draft.attribute('stackFromEnd') === true) scrolling.startAt(aimAtEnd(scrolling));
  return {
    ...common,
    update() {
      scrolling.axis = isHorizontal(widget.draft.attribute('listDirection')) ? 'x' : 'y';
      follow();
      common.update();
    },
    describe() {
      const { space } = arrangementOf(widget, scrolling);
      inset(widget, 'contentStartOffset', scrolling.axis, space);
      items.describe();
      inset(widget, 'contentEndOffset', scrolling.axis, space);
      itemDrag.describe();
      reorder.describe();
    },
    restyle: (style) => void Object.assign(style, styleOf(items.arrangement, scrolling)),
    decorate(node) {
      common.decorate(node);
      if (itemDrag.isOn || reorder.isOn) node.takesLongPress = true;
    },
    handle: (event) => itemDrag.handle(event) || reorder.handle(event) || common.handle(event),
    dispose() {
      items.dispose();
      common.dispose();
    },
  };
};

export const LIST: Component = {
  create: () => ({
    layout: 'column',
    scrolls: true,
    isWide: true,
    behaviour: list,
    style: { isolation: 'isolate' },
  }),
  attributes: {
    ...SCROLLABLE_ATTRIBUTES,
    ...ITEM_DRAG_ATTRIBUTES,
    listDirection: (value) => ({ layout: isHorizontal(value) ? 'row' : 'column' }),
    stackFromEnd: (value) => ({ style: { justifyContent: value === true ? 'safe end' : undefined } }),
    ...read(`lanes alignListItem divider sticky scrollSnapAlign cachedCount contentStartOffset contentEndOffset
      maintainVisibleContentPosition multiSelectable onItemDelete onScrollIndex onScrollVisibleContentChange`),
    ...hints('childrenMainSize chainAnimation chainAnimationOptions'),
  },
};

const group: BehaviourKind = (widget) => {
  const around = scrollingAround(widget);
  const items = new Items(widget, around, () => arrangementOf(widget, around));

  /** A group's space lies only between its items. */
  function end(name: 'header' | 'footer'): void {
    const options = optionsIn(widget.draft.args[0]);
    const builder = options[`${name}Component`] ?? options[name];
    if (!builder) return;
    const axis = around?.axis ?? 'y';
    const [near, far] = axis === 'y' ? ['Top', 'Bottom'] : ['Left', 'Right'];
    const [outer, inner] = name === 'header' ? [near, far] : [far, near];
    const sticky = nameIn('StickyStyle', around?.widget.draft.attribute('sticky'))?.toLowerCase();
    const gap = parseFloat(styleOf({ ...arrangementOf(widget, around), lanes: 1 }, around).gap ?? '0');
    const style = {
      ...acrossLanes(axis),
      alignItems: 'start',
      [`margin${inner}`]: gap > 0 && widget.draft.children.length > 0 ? `${-gap}px` : undefined,
      ...((sticky === name || sticky === 'both') && {
        position: 'sticky',
        [outer.toLowerCase()]: '0',
        zIndex: '1',
      }),
    };
    part(name, name === 'header' ? 'GroupHeader' : 'GroupFooter', { layout: 'column', style }).$children(() =>
      describeBuilder(builder),
    );
  }

  return {
    describe() {
      end('header');
      items.describe();
      end('footer');
    },
    decorate(node) {
      Object.assign(node.style, styleOf(items.arrangement, around));
      if (around?.axis !== 'x') return;
      Object.assign(node.style, {
        flexDirection: 'row',
        width: widget.look.style.width ?? 'max-content',
        maxWidth: 'none',
      });
    },
    dispose: () => items.dispose(),
  };
};

export const LIST_ITEM_GROUP: Component = {
  create(options) {
    const isCard = nameIn('ListItemGroupStyle', optionsIn(options).style) === 'CARD';
    const card = { margin: '0 12px 0 12px', padding: '4px', borderRadius: '20px', backgroundColor: '#fff' };
    return { layout: 'column', isWide: true, behaviour: group, style: isCard ? card : {} };
  },
  attributes: { ...read('divider'), ...hints('childrenMainSize') },
};

/** Rows are measured here, so these sizes are only kept. */
export class ChildrenMainSize {
  childDefaultSize: number;
  readonly sizes: (number | undefined)[] = [];

  constructor(childDefaultSize: number) {
    this.childDefaultSize = childDefaultSize;
  }

  splice(start: number, deleteCount = Infinity, sizes: number[] = []): void {
    this.sizes.length = Math.max(this.sizes.length, start);
    this.sizes.splice(start, deleteCount, ...sizes);
  }

  update(index: number, size: number): void {
    this.sizes[index] = size;
  }
}
