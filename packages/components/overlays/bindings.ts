// The attributes that give a component a menu, a popup, a sheet or a cover.
import {
  callHandler,
  describeBuilder,
  make,
  optionsIn,
  TwoWay,
  type Behaviour,
  type BehaviourKind,
  type Widget,
} from '../../arkui/index.js';
import type { Attributes } from '../tables/entries.js';
import { Attached, isMeantFor } from './attached.js';
import { showContextMenu, showMenu } from './menu.js';
import { showPopup } from './popup.js';
import type { Show } from './presenting.js';
import { showCover, showSheet } from './sheet.js';
import { tips } from './tips.js';
import { listIn, type Options } from './values.js';

interface Bound {
  isShown?: unknown;
  content: unknown;
  options: Options;
}

const isFlag = (given: unknown): boolean => typeof given === 'boolean' || given instanceof TwoWay;

function describeContent(content: unknown): void {
  if (!Array.isArray(content)) return describeBuilder(content);
  make('menu', 'Menu')
    .constraintSize({ minWidth: 128 })
    .$children(() => {
      for (const { value, icon, symbolIcon, enabled, action } of listIn(content).map(optionsIn))
        make('item', 'MenuItem', { content: value, startIcon: symbolIcon ?? icon })
          .enabled(enabled)
          .onClick(() => callHandler(action));
    });
}

const binding =
  (
    name: string,
    show: Show,
    parse: (...args: unknown[]) => Bound,
    triggers?: (widget: Widget, attached: Attached) => Behaviour,
  ): BehaviourKind =>
  (widget) => {
    const bound = (): Bound => parse(...(widget.draft.argumentsOf(name) ?? []));
    const attached = new Attached(widget, show, {
      options: () => bound().options,
      content: () => describeContent(bound().content),
    });
    const own = triggers?.(widget, attached);
    return {
      ...own,
      update: () => attached.update(bound().isShown),
      dispose() {
        own?.dispose?.();
        attached.dispose();
      },
    };
  };

const flagged = (isShown: unknown, content: unknown, options: unknown): Bound => ({
  isShown,
  content,
  options: optionsIn(options),
});

const menu = binding(
  'bindMenu',
  showMenu,
  (first, second, third) => (isFlag(first) ? flagged(first, second, third) : flagged(false, first, second)),
  (widget, attached) => ({
    handle(event) {
      const content = widget.draft.attribute('bindMenu');
      const hasContent = Array.isArray(content) ? content.length > 0 : !isFlag(content) && Boolean(content);
      if (event.type === 'click' && hasContent && isMeantFor(widget, event.id)) attached.open();
      return false;
    },
  }),
);

const contextMenu = binding(
  'bindContextMenu',
  showContextMenu,
  (first, second, third) => (isFlag(first) ? flagged(first, second, third) : flagged(false, first, third)),
  (widget, attached) => ({
    handle(event) {
      if (event.type !== 'longPress' || isFlag(widget.draft.attribute('bindContextMenu'))) return false;
      attached.open();
      return true;
    },
  }),
);

const popup = binding('bindPopup', showPopup, (isShown, options) => flagged(isShown, options, options));
const sheet = binding('bindSheet', showSheet, flagged);
const cover = binding('bindContentCover', showCover, flagged);

export const BINDINGS: Attributes = {
  bindMenu: (first) => ({ behaviour: menu, node: isFlag(first) ? {} : { isClickable: true } }),
  // The console makes a long press of a right click, so either opens both kinds.
  bindContextMenu: (first) => ({
    behaviour: contextMenu,
    node: isFlag(first) ? {} : { takesLongPress: true },
  }),
  bindTips: () => ({ behaviour: tips, node: { isHoverable: true } }),
  bindPopup: () => ({ behaviour: popup }),
  bindSheet: () => ({ behaviour: sheet }),
  bindContentCover: () => ({ behaviour: cover }),
};
