// Buttons whose click would grant a permission for a moment. Nothing here needs one.
import { callHandler, colorOf, lengthOf, make, optionsIn, textOf } from '../../arkui/index.js';
import { isChinese } from '../overlays/values.js';
import type { BehaviourKind, Draft } from '../../arkui/index.js';
import { nameIn, valueIn, type EnumName } from '../enums/enums.js';
import { css, hints, read, type Attributes, type Component } from '../tables/entries.js';
import { icon, type IconName } from '../text/icons.js';
import { linesStyleOf } from '../text/paragraph.js';
import { shapeOf } from './button.js';
import { ACCENT, restyle, setVariant } from './defaults.js';

const CHINESE = new Map(
  `DOWNLOAD=下载 DOWNLOAD_FILE=下载文件 SAVE=保存 SAVE_IMAGE=保存图片 SAVE_FILE=保存文件 DOWNLOAD_AND_SHARE=下载分享
  RECEIVE=接收 CONTINUE_TO_RECEIVE=继续接收 SAVE_TO_GALLERY=保存至图库 EXPORT_TO_GALLERY=导出 SAVE_ALL=全部保存
  QUICK_SAVE_TO_GALLERY=快速保存图片 RESAVE_TO_GALLERY=重新保存 PASTE=粘贴 CURRENT_LOCATION=当前位置 ADD_LOCATION=添加位置
  SELECT_LOCATION=选择位置 SHARE_LOCATION=共享位置 SEND_LOCATION=发送位置 LOCATING=定位 LOCATION=位置
  SEND_CURRENT_LOCATION=发送实时位置 RELOCATION=重定位 PUNCH_IN=打卡定位 CURRENT_POSITION=所在位置`
    .split(/\s+/)
    .map((pair) => pair.split('=') as [string, string]),
);

function labelOf(description: string): string {
  const english = description.charAt(0) + description.slice(1).toLowerCase().replaceAll('_', ' ');
  return (isChinese() ? CHINESE.get(description) : undefined) ?? english;
}

const prepared = new WeakSet<Draft>();

/** Their `onClick` has a second argument. */
function addResult(draft: Draft): void {
  const handler = draft.attribute('onClick');
  if (!handler || prepared.has(draft)) return;
  prepared.add(draft);
  const result = valueIn('SaveButtonOnClickResult', 'SUCCESS');
  draft.attributes.push(['onClick', [(event: unknown) => callHandler(handler, event, result)]]);
}

function securityButton(picture: IconName, texts: EnumName, usual: string, own: Attributes = {}): Component {
  const behaviour: BehaviourKind = (widget) => {
    const options = (): Record<string, unknown> => optionsIn(widget.draft.args[0]);
    const isBare = (): boolean => options().icon === undefined && options().text === undefined;
    return {
      update() {
        const { draft, look } = widget;
        addResult(draft);
        const direction = nameIn('SecurityComponentLayoutDirection', draft.attribute('layoutDirection'));
        const type = nameIn('ButtonType', options().buttonType);
        const description = isBare() ? usual : nameIn(texts, options().text);
        look.layout = direction === 'VERTICAL' ? 'column' : 'row';
        look.text = textOf(draft.attribute('setText')) || (description && labelOf(description));
        const [under, over] = shapeOf(type);
        const padding = look.text ? '10px 16px' : '10px';
        const centred = { alignItems: 'center', justifyContent: 'center', gap: '4px' };
        restyle(widget, { ...centred, color: '#fff', backgroundColor: ACCENT, padding, ...under }, over);
        setVariant(widget, 'labelled', draft.attribute('stateEffect') === false && 'still');
      },
      describe() {
        const { draft } = widget;
        const [source, size] = [draft.attribute('setIcon'), draft.attribute('iconSize') ?? 16];
        if (!isBare() && options().icon === undefined && !source) return;
        const { width = size, height = size } = optionsIn(size);
        (source
          ? make('own', 'Image', source)
          : icon(picture, colorOf(draft.attribute('iconColor')) ?? '#fff')
        )
          .width(width)
          .height(height)
          .borderRadius(draft.attribute('iconBorderRadius'));
      },
    };
  };
  return {
    create: () => ({ kind: 'button', behaviour }),
    attributes: {
      ...read('iconSize iconColor layoutDirection'),
      ...hints('minFontScale maxFontScale'),
      textIconSpace: css('gap', lengthOf),
      maxLines: (lines) => ({ style: linesStyleOf(lines) }),
      ...own,
    },
  };
}

export const SECURITY_BUTTONS: Record<string, Component> = {
  SaveButton: securityButton(
    'save',
    'SaveDescription',
    'DOWNLOAD',
    read('setIcon setText iconBorderRadius stateEffect'),
  ),
  PasteButton: securityButton('paste', 'PasteDescription', 'PASTE'),
  LocationButton: securityButton('location', 'LocationDescription', 'CURRENT_LOCATION'),
};
