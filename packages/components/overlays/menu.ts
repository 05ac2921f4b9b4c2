// The panel that a menu opens in.
import {
  describeBuilder,
  isBuilder,
  make,
  optionsIn,
  part,
  textOf,
  type BehaviourKind,
  type UiWindow,
  type Widget,
} from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { vpOf } from '../scrolling/lengths.js';
import { backdrop, MASK } from './backdrop.js';
import { floating, WITHIN_WINDOW } from './floating.js';
import { SHADOW, styled } from './panel.js';
import { present, type Ending, type Show, type Showing } from './presenting.js';
import type { Options } from './values.js';

interface OpenMenu {
  showing: Showing;
  close(): void;
}

export function* outwards(widget: Widget | undefined): Generator<Widget> {
  for (let each = widget; each; each = each.parent) yield each;
}

const hasMenu = ({ draft, content }: Widget): boolean => draft.type === 'Menu' || content.some(hasMenu);

/** Closes the menu that a widget is in, and those that it came from, once the event has been handled. */
export function closeMenusAround(widget: Widget): void {
  for (const { draft } of outwards(widget)) {
    const menu = draft.attribute('openMenu') as OpenMenu | undefined;
    if (!menu) continue;
    widget.owner.surface.later(() => menu.close());
    const { target } = menu.showing;
    if (target?.draft.type === 'MenuItem') closeMenusAround(target);
  }
}

/** Content that has no Menu closes at any click. */
const freeContent: BehaviourKind = (widget) => ({
  handle(event) {
    if (event.type === 'click' && !hasMenu(widget)) closeMenusAround(widget);
    return false;
  },
});

export const pointIn = (given: unknown): { x: number; y: number } => {
  const { x, y, dx = x, dy = y } = optionsIn(given);
  return { x: vpOf(dx) ?? 0, y: vpOf(dy) ?? 0 };
};

function panel(showing: Showing, options: Options, { close }: Ending): void {
  const { title, preview, backgroundColor = '#fff', borderRadius = 20, outlineWidth, outlineColor } = options;
  const box = (): void => {
    const chain = part('menu', 'MenuPanel', {
      layout: 'column',
      scrolls: true,
      behaviour: freeContent,
      style: { maxHeight: WITHIN_WINDOW, minWidth: '64px', alignItems: 'stretch' },
    }).$set('openMenu', { showing, close } satisfies OpenMenu);
    styled(chain, { backgroundColor, borderRadius, shadow: SHADOW });
    if (outlineWidth !== undefined) chain.border({ width: outlineWidth, color: outlineColor ?? '#19ffffff' });
    chain.$children(() => {
      if (textOf(title))
        make('title', 'Text', title)
          .fontSize(18)
          .fontWeight('Bold')
          .padding({ top: 16, left: 16, right: 16 });
      showing.content();
    });
  };
  if (!isBuilder(preview)) return box();
  make('previewed', 'Column', { space: 8 }).$children(() => {
    make('preview', 'Column')
      .borderRadius(options.previewBorderRadius ?? 16)
      .clip(true)
      .backgroundColor('#fff')
      .$children(() => describeBuilder(preview));
    box();
  });
}

export const showMenu: Show = (showing) =>
  present(showing, (ending) => {
    const options = showing.options();
    const { target } = showing;
    const { placement, offset, enableArrow, arrowOffset, anchorPosition, preview } = options;
    const { mask = isBuilder(preview) || nameIn('MenuPreviewMode', preview) === 'IMAGE' } = options;
    const side = nameIn('Placement', placement);
    const point = anchorPosition ? pointIn(anchorPosition) : undefined;
    const color = options.backgroundColor ?? '#fff';
    const arrow = { width: 16, height: 8, color, at: (length: number) => vpOf(arrowOffset, length) };
    const content = (): void => panel(showing, options, ending);
    return backdrop({
      mode: 'modal',
      color: mask ? (optionsIn(mask).color ?? MASK) : undefined,
      clicked() {
        ending.close();
        if (target?.draft.type === 'MenuItem') closeMenusAround(target);
      },
    }).$children(() => {
      if (!target) return content();
      floating({
        target,
        point,
        placement: (!point && side) || 'BottomLeft',
        space: point ? 0 : 8,
        offset: pointIn(offset),
        arrow: enableArrow === true ? arrow : undefined,
      }).$children(content);
    });
  });

const contextMenus = new WeakMap<UiWindow, Set<() => void>>();

export const showContextMenu: Show = (showing) => {
  const open = contextMenus.get(showing.window) ?? new Set();
  const close: () => void = showMenu({ ...showing, closed: () => (open.delete(close), showing.closed?.()) });
  contextMenus.set(showing.window, open.add(close));
  return close;
};

export function closeContextMenus(window: UiWindow): void {
  for (const close of [...(contextMenus.get(window) ?? [])]) close();
}
