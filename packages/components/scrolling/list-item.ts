import {
  callHandler,
  describeBuilder,
  optionsIn,
  part,
  put,
  type BehaviourKind,
  type Widget,
} from '../../arkui/index.js';
import { nameIn, valueIn } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { read, type Component } from '../tables/entries.js';
import { placeOfItem } from './items.js';
import { vpOf } from './lengths.js';
import { scrollingAround, type Scrolling } from './scrolling.js';
import { SELECTION_ATTRIBUTES } from './selection.js';
import { ACROSS, SIZE } from './survey.js';

type Side = 'start' | 'end';

const ACTION_DISTANCE = 56;

/** One item of a list is open at a time. */
const closers = new WeakMap<Scrolling, () => void>();

export const closeSwipeActions = (list: Scrolling): void => closers.get(list)?.();

function deleteButton(widget: Widget, list: Scrolling | undefined): void {
  const editable = widget.draft.attribute('editable');
  if (list?.widget.draft.attribute('editMode') !== true) return;
  if (editable !== true && nameIn('EditMode', editable) !== 'Deletable' && editable !== 3) return;
  const style = {
    width: '24px',
    height: '24px',
    margin: '0 8px 0 8px',
    borderRadius: '50%',
    backgroundColor: '#e84026',
  };
  part('delete', 'DeleteButton', {
    kind: 'button',
    layout: 'stack',
    text: '−',
    style: { ...style, color: '#fff', alignSelf: 'center' },
  }).onClick(() => list.widget.emit('onItemDelete', placeOfItem(widget)?.index));
}

/** An item with something beside its content: what a swipe uncovers, or the button of a list that is being edited. */
const withActions: BehaviourKind = (widget) => {
  const list = scrollingAround(widget);
  const axis = (): 'x' | 'y' => ACROSS[list?.axis ?? 'y'];
  const options = (): Record<string, unknown> => optionsIn(widget.draft.attribute('swipeAction'));
  const tell = (side: Side, name: string, ...args: unknown[]): unknown =>
    callHandler(optionsIn(options()[side])[name], ...args);
  let open: Side | undefined;
  /** Along the list. An action does not make its item larger. */
  let length: number | undefined;
  /** How far the swipe went that opened it, until the action has a size to compare that with. */
  let swiped: number | undefined;

  function show(side: Side | undefined): void {
    const before = open;
    if (side === before) return;
    if (list && side) closeSwipeActions(list);
    open = side;
    length = list?.spanOf(widget)?.size;
    if (list && side) closers.set(list, () => show(undefined));
    else if (list) closers.delete(list);
    widget.redraw();
    if (side || !before) return;
    callHandler(options().onOffsetChange, 0);
    tell(before, 'onStateChange', valueIn('SwipeActionState', 'COLLAPSED'));
  }

  function action(side: Side): void {
    if (open !== side) return;
    const given = options()[side];
    part(side, 'SwipeAction', {
      layout: 'stack',
      style: { maxWidth: 'none', [SIZE[ACROSS[axis()]]]: '100%' },
    }).$children(() => describeBuilder(optionsIn(given).builderComponent ?? given));
  }

  return {
    describe() {
      action('start');
      deleteButton(widget, list);
      const height = widget.look.style.height === undefined ? undefined : '100%';
      part('content', 'ListItemContent', {
        layout: 'stack',
        style: {
          height,
          '--vertical': widget.look.style['--vertical'],
          '--horizontal': widget.look.style['--horizontal'],
        },
        behaviour: content,
      }).$children(() => put(...widget.draft.children));
      action('end');
    },
    // Before the action is placed, as its percentages refer to this.
    restyle(style) {
      if (open && length) style[SIZE[ACROSS[axis()]]] = `${length}px`;
    },
    decorate(node) {
      Object.assign(node.style, {
        display: 'flex',
        flexDirection: axis() === 'x' ? 'row' : 'column',
        alignItems: 'stretch',
      });
      delete node.style.placeItems;
      if (options().start ?? options().end) node.takesSwipes = true;
      if (!open) return;
      Object.assign(node.style, {
        justifyContent: open === 'end' ? 'flex-end' : 'flex-start',
        overflow: 'clip',
      });
    },
    laidOut() {
      const [side, distance] = [open, swiped];
      const drawn = side && widget.content.find(({ draft }) => draft.type === 'SwipeAction');
      if (!side || !drawn || distance === undefined) return;
      swiped = undefined;
      const size = rectOf(drawn)[SIZE[axis()]];
      const { onAction, actionAreaDistance } = optionsIn(options()[side]);
      const further = vpOf(actionAreaDistance) ?? ACTION_DISTANCE;
      callHandler(options().onOffsetChange, side === 'end' ? -size : size);
      const isAction = onAction !== undefined && further > 0 && distance > size + further;
      if (isAction) tell(side, 'onEnterActionArea');
      tell(side, 'onStateChange', valueIn('SwipeActionState', isAction ? 'ACTIONING' : 'EXPANDED'));
      if (!isAction) return;
      tell(side, 'onAction');
      tell(side, 'onExitActionArea');
      show(undefined);
    },
    handle(event) {
      if (event.type !== 'swipe') return false;
      const sides: Partial<Record<string, Side>> =
        axis() === 'x' ? { left: 'end', right: 'start' } : { up: 'end', down: 'start' };
      const side = sides[event.direction];
      if (!side && list) closeSwipeActions(list);
      if (!side || !(open ?? options()[side])) return false;
      swiped = open ? undefined : (event.distance ?? 0);
      show(open && open !== side ? undefined : side);
      return true;
    },
    dispose() {
      if (open && list) closers.delete(list);
    },
  };
};

/** Beside an action the content keeps its size, and is pushed out of the item. */
const content: BehaviourKind = (widget) => ({
  decorate({ style }) {
    const isOpen = widget.parent?.content.some(({ draft }) => draft.type === 'SwipeAction');
    style.flex = isOpen ? '0 0 100%' : '1 1 auto';
  },
});

export const LIST_ITEM: Component = {
  create(options) {
    const isCard = nameIn('ListItemStyle', optionsIn(options).style) === 'CARD';
    const card = { minHeight: '48px', padding: '0 8px 0 8px', borderRadius: '16px', backgroundColor: '#fff' };
    return { layout: 'stack', isWide: isCard, style: isCard ? card : {} };
  },
  attributes: {
    ...SELECTION_ATTRIBUTES,
    ...read('swipeAction editable', withActions),
    sticky: (value) =>
      (nameIn('Sticky', value) ?? 'None') === 'None'
        ? {}
        : { style: { position: 'sticky', top: '0', left: '0', zIndex: '1' } },
  },
};
