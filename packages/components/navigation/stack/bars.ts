// The title bar and the toolbar, which Navigation and NavDestination share.
import {
  callHandler,
  describeBuilder,
  isBuilder,
  isResource,
  make,
  optionsIn,
  part,
  textOf,
  type Chain,
  type Widget,
} from '../../../arkui/index.js';
import { isObject } from '../../../protocol/index.js';
import { nameIn } from '../../enums/enums.js';
import { drawIcon, isIcon } from '../../overlays/icon.js';
import { glyph } from '../glyphs.js';
import { ACCENT, FAINT_INK, INK, isChinese, listIn, settingOf, vpOf } from '../reading.js';

const BAR = 56;
const [MOST_MENU_ITEMS, MOST_TOOLS] = [3, 5];

type Item = Record<string, unknown>;

const statusOf = (item: Item): string | undefined => nameIn('ToolbarItemStatus', item.status);
const isEnabled = (item: Item): boolean => item.isEnabled !== false && statusOf(item) !== 'DISABLED';

/** Where there are too many, the last place holds a menu of the rest. */
function describeItems(
  given: unknown,
  most: number,
  describe: (item: Item, icon?: () => void) => Chain,
): void {
  const items = listIn(given).map(optionsIn);
  const shown = items.length > most ? items.slice(0, most - 1) : items;
  for (const item of shown) {
    const isActive = statusOf(item) === 'ACTIVE';
    const symbol = (isActive ? item.activeSymbolIcon : undefined) ?? item.symbolIcon;
    const source = symbol ?? (isActive ? item.activeIcon : undefined) ?? item.icon;
    describe(item, isIcon(source) ? () => drawIcon('icon', source) : undefined)
      .enabled(isEnabled(item))
      .onClick(() => callHandler(item.action));
  }
  if (shown === items) return;
  const rest = items.slice(shown.length).map((item) => ({ ...item, enabled: isEnabled(item) }));
  describe({ value: isChinese() ? '更多' : 'More' }, () => glyph('more')).$set('bindMenu', rest);
}

/** A device shows only the icon. The value is its id here, so that it can be named. */
const menuItem = ({ value }: Item, icon?: () => void): Chain =>
  part('item', 'NavigationMenuItem', {
    layout: 'stack',
    key: textOf(value),
    style: { minWidth: '40px', height: '40px' },
  }).$children(icon ?? (() => make('value', 'Text', value).fontSize(14).maxLines(1)));

function describeMenus(menus: unknown): void {
  part('menus', 'NavigationMenus', {
    layout: 'row',
    style: { alignItems: 'center', gap: '8px', height: `${BAR}px` },
  }).$children(() =>
    isBuilder(menus) ? describeBuilder(menus) : describeItems(menus, MOST_MENU_ITEMS, menuItem),
  );
}

function describeBackButton(widget: Widget, goBack: () => void): void {
  const icon = settingOf(widget, 'backButtonIcon');
  part('back', 'BackButton', {
    layout: 'stack',
    style: { width: '40px', height: '40px', margin: '0 8px 0 0' },
  })
    .onClick(goBack)
    .$children(() => (isIcon(icon) ? drawIcon('icon', icon) : glyph('back')));
}

/** A bar whose style is STACK lies over the content. */
function withOptions(bar: Chain, options: unknown, edge: 'top' | 'bottom'): Chain {
  const { backgroundColor, barStyle } = optionsIn(options);
  if (nameIn('BarStyle', barStyle) === 'STACK')
    bar.$traits({ style: { position: 'absolute', [edge]: '0', zIndex: '1' } });
  return bar.backgroundColor(backgroundColor);
}

function heightOfTitle(given: unknown): unknown {
  const name = nameIn('TitleHeight', given);
  return name === undefined ? given : name === 'MainOnly' ? BAR : 82;
}

/** A large title has a line of its own, below the menus. Without `goBack` there is no back button. */
export function describeTitleBar(widget: Widget, wantsLarge: boolean, goBack?: () => void): void {
  const [title, options] = widget.draft.argumentsOf('title') ?? [];
  const menus = settingOf(widget, 'menus');
  const hasParts = isObject(title) && !isResource(title);
  const { main, sub = settingOf(widget, 'subTitle'), height } = optionsIn(hasParts ? title : { main: title });
  const hasTitle = isBuilder(title) || textOf(main) + textOf(sub) !== '';
  const hasMenus = isBuilder(menus) || listIn(menus).length > 0;
  if (settingOf(widget, 'hideTitleBar') === true || !(hasTitle || hasMenus || goBack)) return;
  const isLarge = wantsLarge && hasTitle && height === undefined;
  const { paddingStart, paddingEnd, mainTitleModifier, subTitleModifier } = optionsIn(options);
  const text = (site: string, content: unknown, size: number, color: string, modifier: unknown): void => {
    if (textOf(content) === '') return;
    const chain = make(site, 'Text', content).fontSize(size).fontColor(color).maxLines(1);
    chain.fontWeight(size > 14 ? 'Medium' : 'Normal').$set('textOverflow', { overflow: 'Ellipsis' });
    if (modifier) chain.$set('attributeModifier', modifier);
  };
  const lead = isBuilder(title) && !goBack ? 0 : goBack ? 8 : 24;
  const describeTitle = (): void => {
    if (isBuilder(title)) return describeBuilder(title);
    text('main', main, isLarge ? 30 : 20, INK, mainTitleModifier);
    text('sub', sub, 14, FAINT_INK, subTitleModifier);
  };
  const style = { width: '100%', alignItems: isLarge ? 'start' : 'center' };
  withOptions(part('titleBar', 'TitleBar', { layout: 'row', style }), options, 'top')
    .height(heightOfTitle(height) ?? (isLarge ? (textOf(sub) === '' ? 2 * BAR : 138) : BAR))
    .padding({
      left: vpOf(paddingStart) ?? lead,
      right: vpOf(paddingEnd) ?? (hasMenus && !isBuilder(menus) ? 16 : 0),
    })
    .$children(() => {
      if (goBack) describeBackButton(widget, goBack);
      const top = isLarge && !isBuilder(title) ? BAR : 0;
      const own = {
        alignItems: 'start',
        justifyContent: 'safe center',
        alignSelf: 'stretch',
        overflow: 'clip',
      };
      part('title', 'Title', { layout: 'column', weight: 1, style: own })
        .padding({ top })
        .$children(describeTitle);
      if (hasMenus) describeMenus(menus);
    });
}

export function describeToolBar(widget: Widget): void {
  const [given = settingOf(widget, 'toolBar'), options] =
    widget.draft.argumentsOf('toolbarConfiguration') ?? [];
  const items = Array.isArray(given) ? given : listIn(optionsIn(given).items);
  if (settingOf(widget, 'hideToolBar') === true || !(isBuilder(given) || items.length > 0)) return;
  const tool = (item: Item, icon?: () => void): Chain =>
    make('tool', 'Column', { space: 2 })
      .layoutWeight(1)
      .$children(() => {
        icon?.();
        if (icon && optionsIn(options).hideItemValue === true) return;
        make('value', 'Text', item.value)
          .fontSize(icon ? 10 : 14)
          .fontColor(statusOf(item) === 'ACTIVE' ? ACCENT : INK)
          .maxLines(1);
      });
  const style = { width: '100%', height: `${BAR}px`, alignItems: 'center', justifyContent: 'safe center' };
  withOptions(part('toolBar', 'ToolBar', { layout: 'row', style }), options, 'bottom').$children(() =>
    isBuilder(given) ? describeBuilder(given) : describeItems(items, MOST_TOOLS, tool),
  );
}

/** What lies between the bars. */
export const describeBody = (describe: () => void): Chain =>
  part('body', 'NavigationBody', {
    layout: 'column',
    weight: 1,
    style: { width: '100%', alignItems: 'safe center' },
  }).$children(describe);

export const BAR_ATTRIBUTES =
  'title hideTitleBar hideBackButton backButtonIcon menus toolbarConfiguration hideToolBar';
