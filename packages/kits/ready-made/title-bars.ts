// What the title bars share.
import { make, textOf, windowOf, type Chain } from '../../arkui/index.js';
import { drawIcon, FAINT_INK } from '../../components/index.js';
import { itemsIn, line, onAction, SURFACE, type Props } from './struct.js';

const MOST_ICONS = 3;

export class MenuItemOptions {
  value: unknown = '';
}

export const bar = (content: () => void): Chain =>
  make('bar', 'Row', { space: 8 })
    .width('100%')
    .height(56)
    .padding({ left: 16, right: 16 })
    .$children(content);

const roundButton = (site: string, content: () => unknown): Chain =>
  make(site, 'Stack').width(40).height(40).borderRadius(20).backgroundColor(SURFACE).$children(content);

export const signButton = (sign: string): Chain =>
  roundButton(sign, () => make('sign', 'Text', sign).fontSize(20));

export function goBack(self: Props): void {
  const window = windowOf(self);
  window.askToLeave(() => window.backTo(window.pages.length - 2));
}

export function titles(title: unknown, subtitle: unknown): void {
  make('titles', 'Column')
    .layoutWeight(1)
    .alignItems('Start')
    .$children(() => {
      if (textOf(title)) line('title', title, 20).fontWeight('Bold');
      if (textOf(subtitle)) line('subtitle', subtitle, 14).fontColor(FAINT_INK);
    });
}

export const portrait = ({ value, action }: Props): unknown =>
  value && onAction(make('portrait', 'Image', value).width(40).height(40).borderRadius(20), action);

/** Those that do not fit go into a menu. An item's label is its id, as an icon has no text to be found by. */
export function menuButtons(given: unknown, isEnabledByDefault: boolean, most = MOST_ICONS): void {
  const items = itemsIn(given).map(
    ({ value, symbolStyle, label, action, isEnabled = isEnabledByDefault }) => ({
      value: label,
      icon: symbolStyle ?? value,
      enabled: isEnabled,
      action,
    }),
  );
  const rest = items.length > most ? items.splice(most - 1) : [];
  for (const { value, icon, enabled, action } of items)
    onAction(
      roundButton('item', () => drawIcon('icon', icon))
        .id(value)
        .enabled(enabled),
      action,
    );
  if (rest.length > 0) signButton('⋮').$set('bindMenu', rest, { placement: 'BottomRight' });
}
