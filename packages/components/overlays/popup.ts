import { callHandler, make, optionsIn, part, type WindowNews } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { vpOf } from '../scrolling/lengths.js';
import { backdrop } from './backdrop.js';
import { floating, WITHIN_WINDOW, type Arrow } from './floating.js';
import { outwards, pointIn } from './menu.js';
import { SHADOW, styled } from './panel.js';
import { present, type Ending, type Show, type Showing } from './presenting.js';
import { ACCENT, type Options } from './values.js';

const ARROW_SHARES: Partial<Record<string, number>> = { START: 0, CENTER: 0.5, END: 1 };

/** The content of a popup that has no builder. A button closes the popup after its action. */
function message(
  { message: text, messageOptions, primaryButton, secondaryButton }: Options,
  close: () => void,
): void {
  const { textColor, font } = optionsIn(messageOptions);
  const buttons = [primaryButton, secondaryButton].filter(Boolean).map(optionsIn);
  make('message', 'Column', { space: 4 })
    .padding({ left: 12, right: 12, top: 12, bottom: buttons.length > 0 ? 4 : 12 })
    .alignItems('Start')
    .$children(() => {
      styled(make('text', 'Text', text).fontSize(14), { fontColor: textColor, font });
      if (buttons.length === 0) return;
      make('buttons', 'Row')
        .alignSelf('End')
        .$children(() => {
          for (const { value, action } of buttons)
            make('button', 'Button', value)
              .height(32)
              .padding({ left: 8, right: 8 })
              .fontSize(14)
              .fontColor(ACCENT)
              .backgroundColor('#00000000')
              .onClick(() => [callHandler(action), close()]);
        });
    });
}

function arrowOf(options: Options, color: unknown): Arrow | undefined {
  const { enableArrow, arrowWidth, arrowHeight, arrowOffset, arrowPointPosition } = options;
  if (enableArrow === false) return undefined;
  const share = ARROW_SHARES[nameIn('ArrowPointPosition', arrowPointPosition) ?? ''];
  return {
    width: vpOf(arrowWidth) ?? 16,
    height: vpOf(arrowHeight) ?? 8,
    color,
    at: (length) => vpOf(arrowOffset, length) ?? (share === undefined ? undefined : share * length),
  };
}

function bubble(showing: Showing, options: Options, { close }: Ending): void {
  const { popupColor = '#fff', radius = 20, shadow = SHADOW, width, placement, placementOnTop } = options;
  const content = (): unknown =>
    styled(
      part('bubble', 'Popup', {
        layout: 'column',
        scrolls: true,
        style: { maxHeight: WITHIN_WINDOW, maxWidth: width === undefined ? 'min(400px, 100%)' : undefined },
      }),
      { backgroundColor: popupColor, borderRadius: radius, shadow, width },
    ).$children(() => (options.message === undefined ? showing.content() : message(options, close)));
  if (!showing.target) return void content();
  floating({
    target: showing.target,
    placement: nameIn('Placement', placement) ?? (placementOnTop === true ? 'Top' : 'Bottom'),
    space: vpOf(options.targetSpace) ?? 8,
    offset: pointIn(options.offset),
    arrow: arrowOf(options, popupColor),
  }).$children(content);
}

export const showPopup: Show = (showing) => {
  const { window, target } = showing;
  let dismiss: Ending['dismiss'] | undefined;
  const leave = (): unknown => showing.options().autoCancel !== false && dismiss?.('TOUCH_OUTSIDE');
  const page = target && [...outwards(target)].at(-1);
  /** For a click that reaches the page. One on the target is left to the app, which usually toggles the popup. */
  const watch = (news: WindowNews): void => {
    if (news.type !== 'willHandle' || news.event.type !== 'click') return;
    const path = [...outwards(window.placed.get(news.event.id)?.widget)];
    if (target && path.at(-1) === page && !path.includes(target)) target.owner.surface.later(leave);
  };
  window.observers.add(watch);
  const closed = (): void => {
    dismiss = undefined;
    window.observers.delete(watch);
    showing.closed?.();
  };
  return present({ ...showing, closed }, (ending) => {
    const options = showing.options();
    dismiss = ending.dismiss;
    return backdrop({
      mode: options.mask === false ? 'open' : 'blocking',
      color: optionsIn(options.mask).color ?? options.maskColor,
      clicked: leave,
    }).$children(() => bubble(showing, options, ending));
  });
};
