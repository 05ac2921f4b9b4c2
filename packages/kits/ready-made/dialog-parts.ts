// The dialogs of both generations, which differ only in the names of some fields.
import { callHandler, make, optionsIn, textOf } from '../../arkui/index.js';
import {
  ACCENT,
  dialogAround,
  dialogButton,
  FAINT_INK,
  nameIn,
  SCROLLS_IN_DIALOG,
  styled,
} from '../../components/index.js';
import { itemsIn, line, runBuilder, SURFACE, type Props } from './struct.js';

const WARNING = '#e84026';

const close = (self: Props): void => dialogAround(self)?.close();

/** Unlike those of the global AlertDialog, it acts before it closes its dialog. */
function button(self: Props, given: Props): ReturnType<typeof make> {
  const { content, value = content, action, background, fontColor, buttonStyle, role, enabled } = given;
  const style = nameIn('ButtonStyleMode', buttonStyle);
  const tint = nameIn('ButtonRole', role) === 'ERROR' ? WARNING : ACCENT;
  const answer = {
    value,
    enabled: enabled !== false,
    fontColor: fontColor ?? (style === 'EMPHASIZED' ? '#fff' : tint),
    backgroundColor: background ?? (style === 'EMPHASIZED' ? tint : style === 'NORMAL' ? SURFACE : undefined),
    action: () => close(self),
  };
  return dialogButton(answer, () => callHandler(action));
}

function frame(
  self: Props,
  given: unknown,
  content: () => void,
  padding: unknown = { left: 24, right: 24 },
): void {
  const { title, primaryTitle = title, secondaryTitle, imageRes } = self;
  const buttons = itemsIn(given).slice(0, 4);
  const hasHeading = !imageRes && textOf(primaryTitle) + textOf(secondaryTitle) !== '';
  make('dialog', 'Column')
    .width('100%')
    .padding({ top: hasHeading ? 0 : 24, bottom: buttons.length > 0 ? 16 : 24 })
    .$traits(SCROLLS_IN_DIALOG)
    .$children(() => {
      if (hasHeading)
        make('heading', 'Column', { space: 2 })
          .padding({ left: 24, right: 24, top: 15, bottom: 15 })
          .$children(() => {
            make('title', 'Text', primaryTitle)
              .fontSize(20)
              .fontWeight('Bold')
              .textAlign('Center')
              .maxLines(2);
            if (textOf(secondaryTitle)) line('subtitle', secondaryTitle, 14).fontColor(FAINT_INK);
          });
      make('content', 'Column', { space: 8 }).width('100%').padding(padding).$children(content);
      if (buttons.length === 0) return;
      make('buttons', buttons.length > 2 ? 'Column' : 'Row', { space: buttons.length > 2 ? 4 : 16 })
        .width('100%')
        .padding({ left: 16, right: 16, top: 8 })
        .$children(() => {
          for (const each of buttons)
            if (buttons.length > 2) button(self, each).width('100%');
            else button(self, each).layoutWeight(1);
        });
    });
}

const pair = ({ primaryButton, secondaryButton }: Props): unknown[] => [primaryButton, secondaryButton];
const message = ({ content }: Props): unknown => textOf(content) && make('message', 'Text', content);

function checkRow(self: Props): void {
  if (self.checkTips === undefined) return;
  const field = 'checked' in self ? 'checked' : 'isChecked';
  const change = (isChecked: boolean): void => {
    self[field] = isChecked;
    callHandler(self.checkAction, isChecked);
    callHandler(self.onCheckedChange, isChecked);
  };
  make('check', 'Row', { space: 8 })
    .width('100%')
    .constraintSize({ minHeight: 40 })
    .$children(() => {
      make('box', 'Checkbox')
        .$set('select', self[field] === true)
        .onChange((isChecked: boolean) => isChecked !== (self[field] === true) && change(isChecked));
      make('tips', 'Text', self.checkTips)
        .fontSize(14)
        .layoutWeight(1)
        .onClick(() => change(self[field] !== true));
    });
}

export const alert = (self: Props): void => frame(self, pair(self), () => message(self));

export const confirm = (self: Props): void => frame(self, pair(self), () => [message(self), checkRow(self)]);

export const tips = (self: Props): void =>
  frame(self, pair(self), () => {
    const { width = 64, height = 64 } = optionsIn(self.imageSize);
    const image = make('image', 'Image', self.imageRes).width(width).height(height).objectFit('Contain');
    styled(image.margin({ bottom: 8 }), {
      borderColor: self.imageBorderColor,
      borderWidth: self.imageBorderWidth,
    });
    if (textOf(self.title))
      make('title', 'Text', self.title).fontSize(20).fontWeight('Bold').textAlign('Center');
    message(self);
    checkRow(self);
  });

export const select = (self: Props): void =>
  frame(self, [self.confirm], () => {
    message(self);
    itemsIn(self.radioContent).forEach(({ title, action }, index) => {
      const choose = (): void => {
        self.selectedIndex = index;
        callHandler(action);
        close(self);
      };
      make('choice', 'Row')
        .width('100%')
        .height(40)
        .onClick(choose)
        .$children(() => {
          line('title', title, 16).fontWeight('Medium').layoutWeight(1);
          make('radio', 'Radio', { value: String(index), group: 'SelectDialog' })
            .$set('checked', index === self.selectedIndex)
            .onClick(choose);
        });
    });
  });

export const loading = (self: Props): void =>
  frame(self, [], () =>
    make('row', 'Row', { space: 16 })
      .width('100%')
      .$children(() => {
        make('message', 'Text', self.content).layoutWeight(1);
        make('spinner', 'LoadingProgress').width(40).height(40);
      }),
  );

export const custom = (self: Props): void =>
  frame(
    self,
    self.buttons,
    () => runBuilder(self, 'contentBuilder'),
    self.localizedContentAreaPadding ?? self.contentAreaPadding,
  );

export function popover(self: Props): void {
  const options = optionsIn(self.popover);
  const onStateChange = (state: { isVisible: boolean }): void => {
    callHandler(options.onStateChange, state);
    self.visible = state.isVisible;
    callHandler(self.$visible, state.isVisible);
  };
  make('target', 'Column')
    .$set('bindPopup', self.visible, { radius: 32, ...options, onStateChange })
    .$children(() => runBuilder(self, 'targetBuilder'));
}
