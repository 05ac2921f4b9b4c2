// @module softbus:action-sheet

// The dialogs that offer a list to choose from.
import { make } from '../../arkui/index.js';
import {
  dialogButton,
  dialogHeading,
  showDialog,
  type AlertButton,
  type AlertOptions,
} from '../../components/index.js';

export interface Sheet {
  title: unknown;
  icon?: unknown;
  action?: () => void;
}

/** At the bottom of the window, unless the options say otherwise. */
export function showList(options: AlertOptions, rows: (close: () => void) => void, last?: AlertButton): void {
  const content = (): void => {
    make('heading', 'Column', { space: 8 })
      .width('100%')
      .alignItems('Start')
      .padding({ left: 8, right: 8, bottom: options.title || options.message ? 8 : 0 })
      .$children(() => dialogHeading(options));
    rows(close);
    if (last) dialogButton(last, close).width('100%').margin({ top: 8 });
  };
  const close: () => void = showDialog(
    () => ({ ...options, alignment: options.alignment ?? 'Bottom' }),
    () =>
      make('scroll', 'Scroll')
        .width('100%')
        .$children(() =>
          make('list', 'Column')
            .width('100%')
            .padding({ top: 24, left: 16, right: 16, bottom: 16 })
            .$children(content),
        ),
  );
}

function sheetRow({ title, icon, action }: Sheet, close: () => void): void {
  make('sheet', 'Row', { space: 16 })
    .width('100%')
    .height(48)
    .padding({ left: 8, right: 8 })
    .onClick(() => {
      close();
      action?.();
    })
    .$children(() => {
      if (icon) make('icon', 'Image', icon).width(24).height(24);
      make('text', 'Text', title);
    });
}

export const ActionSheet = {
  show: (options: AlertOptions & { sheets?: Sheet[] }): void =>
    showList(options, (close) => options.sheets?.forEach((sheet) => sheetRow(sheet, close)), options.confirm),
};
