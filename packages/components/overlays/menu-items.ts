import {
  aroundOf,
  colorOf,
  describeBuilder,
  isBuilder,
  lengthOf,
  make,
  optionsIn,
  part,
  put,
  textOf,
  type BehaviourKind,
  type Style,
  type Widget,
} from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { read, type Component } from '../tables/entries.js';
import { Attached, isMeantFor } from './attached.js';
import { drawIcon } from './icon.js';
import { closeMenusAround, outwards, showMenu } from './menu.js';
import { styled } from './panel.js';
import { FAINT_INK, LINE, plain, settingsOf, writeBack, type Options } from './values.js';

function menuSettings(widget: Widget): Options {
  const menu = [...outwards(widget)].find(({ draft }) => draft.type === 'Menu');
  return menu ? settingsOf(menu.draft) : {};
}

function lineAbove(given: unknown, width: string): Style {
  const { strokeWidth, color } = optionsIn(given);
  return { borderTopWidth: lengthOf(strokeWidth) ?? width, borderTopColor: colorOf(color ?? LINE) };
}

function itemRow(item: Options, menu: Options, isSelected: boolean, arrow: string | undefined): void {
  const text = (site: string, content: unknown, font: unknown, color: unknown): ReturnType<typeof make> =>
    styled(make(site, 'Text', content).fontWeight('Medium').maxLines(1).$set('flexShrink', 1), {
      fontSize: menu.fontSize,
      font: font ?? menu.font,
      fontColor: color,
    });
  part('row', 'Row', {
    layout: 'row',
    style: { minHeight: '48px', padding: '0 12px', gap: '8px', alignItems: 'center', flexGrow: '1' },
  }).$children(() => {
    if (item.selectIcon === true) make('tick', 'Text', isSelected ? '✓' : '').width(24);
    else drawIcon('tick', item.selectIcon)?.visibility(isSelected ? 'Visible' : 'Hidden');
    drawIcon('start', item.symbolStartIcon ?? item.startIcon);
    text('content', item.content, item.contentFont, item.contentFontColor ?? menu.fontColor).$set(
      'flexGrow',
      1,
    );
    if (textOf(item.labelInfo))
      text('label', item.labelInfo, item.labelFont, item.labelFontColor ?? menu.fontColor ?? FAINT_INK);
    drawIcon('end', item.symbolEndIcon ?? item.endIcon);
    if (arrow && !item.endIcon) make('more', 'Text', arrow).fontColor(FAINT_INK);
  });
}

const menuItem: BehaviourKind = (widget) => {
  let [given, isSelected, isExpanded] = [false, false, false];
  const submenu = (): unknown => optionsIn(widget.draft.args[0]).builder;
  const mode = (): string | undefined =>
    nameIn('SubMenuExpandingMode', menuSettings(widget).subMenuExpandingMode);
  const beside = new Attached(widget, showMenu, {
    options: () => ({ placement: mode() === 'STACK_EXPAND' ? 'Bottom' : 'RightTop' }),
    content: () => describeBuilder(submenu()),
  });
  return {
    update() {
      const next = plain(widget.draft.attribute('selected')) === true;
      if (next !== given) given = isSelected = next;
      beside.update();
    },
    describe() {
      const [content] = widget.draft.args;
      if (typeof content === 'function') return describeBuilder(content);
      const arrow = mode() === 'EMBEDDED_EXPAND' ? (isExpanded ? '▴' : '▾') : '›';
      itemRow(settingsOf(widget.draft), menuSettings(widget), isSelected, submenu() ? arrow : undefined);
      if (isExpanded)
        part('embedded', 'Column', {
          layout: 'column',
          style: { alignItems: 'stretch', paddingLeft: '12px' },
        }).$children(() => describeBuilder(submenu()));
    },
    handle(event) {
      if (event.type !== 'click' || !isMeantFor(widget, event.id)) return false;
      if (!submenu()) {
        isSelected = !isSelected;
        closeMenusAround(widget);
        writeBack(widget.draft.attribute('selected'), isSelected);
        widget.emit('onChange', isSelected);
      } else if (mode() === 'EMBEDDED_EXPAND') isExpanded = !isExpanded;
      else beside.open();
      widget.redraw();
      return false;
    },
    dispose: () => beside.dispose(),
  };
};

const group: BehaviourKind = (widget) => {
  const caption = (site: string, given: unknown): void => {
    if (isBuilder(given)) describeBuilder(given);
    else if (textOf(given))
      make(site, 'Text', given).fontSize(14).fontWeight('Medium').fontColor(FAINT_INK).padding(12);
  };
  return {
    describe() {
      const { header, footer } = optionsIn(widget.draft.args[0]);
      const { menuItemDivider } = menuSettings(widget);
      caption('header', header);
      part('items', 'Column', {
        layout: 'column',
        style: { alignItems: 'stretch' },
        between: menuItemDivider ? lineAbove(menuItemDivider, '0.5px') : undefined,
      }).$children(() => put(...widget.draft.children));
      caption('footer', footer);
    },
    decorate(node) {
      const siblings = widget.parent?.content ?? [];
      const { borderTopWidth = '', borderTopColor = '' } = lineAbove(
        menuSettings(widget).menuItemGroupDivider,
        '1px',
      );
      if (!widget.look.style.borderColor) node.style.borderColor = borderTopColor;
      if (siblings[0] !== widget) node.style.borderTopWidth = borderTopWidth;
      const next = siblings[siblings.indexOf(widget) + 1];
      if (next && next.draft.type !== 'MenuItemGroup') node.style.borderBottomWidth = borderTopWidth;
    },
  };
};

const CORNERS = ['topLeft', 'topRight', 'bottomRight', 'bottomLeft'];

export const MENU_COMPONENTS: Record<string, Component> = {
  Menu: {
    create: () => ({
      layout: 'column',
      style: { alignItems: 'stretch', minWidth: '160px', padding: '4px', borderRadius: '20px' },
    }),
    attributes: {
      ...read('font fontSize fontColor menuItemGroupDivider subMenuExpandingMode'),
      width: (value) => ({ style: { width: lengthOf(value), minWidth: '64px' } }),
      radius: (value) => ({ style: { borderRadius: aroundOf(value, lengthOf, '0', CORNERS) } }),
      menuItemDivider: (value) => (value ? { between: lineAbove(value, '0.5px') } : {}),
    },
  },
  MenuItem: {
    create: () => ({
      layout: 'column',
      behaviour: menuItem,
      node: { isClickable: true },
      style: { alignItems: 'stretch' },
    }),
    attributes: read('selected selectIcon onChange contentFont contentFontColor labelFont labelFontColor'),
  },
  MenuItemGroup: { create: () => ({ layout: 'column', behaviour: group, style: { alignItems: 'stretch' } }) },
};
