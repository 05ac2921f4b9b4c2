import { callHandler, make, optionsIn, Signal } from '../../arkui/index.js';
import { SCROLLS_IN_DIALOG, showDialog } from '../overlays/dialogs.js';
import { styled } from '../overlays/panel.js';
import { isChinese, type Options } from '../overlays/values.js';
import { answerButtons } from './answers.js';
import { CalendarModel, drawCalendar } from './calendar.js';
import { DateModel } from './date-model.js';
import { atTime } from './days.js';
import { TextModel } from './text-model.js';
import { TimeModel } from './time-model.js';
import { drawWheels, type Wheel } from './wheel.js';

function showPicker(options: Options, describe: (redraw: () => void) => void, accept: () => void): void {
  const changes = new Signal();
  const close: () => void = showDialog(
    () => ({ ...options, cancel: () => callHandler(options.onCancel) }),
    () => {
      changes.track();
      make('picker', 'Column', { space: 8 })
        .width('100%')
        .padding(16)
        .$traits(SCROLLS_IN_DIALOG)
        .$children(() => {
          describe(changes.notify);
          answerButtons(options, close, accept);
        });
    },
  );
}

function wheelRow(type: string, wheels: Wheel[], options: Options, picked: () => void): void {
  make(type, 'Row')
    .width('100%')
    .$children(() => drawWheels(wheels, options, picked));
}

const heading = (date: Date): unknown =>
  make('heading', 'Text', new Intl.DateTimeFormat(undefined, { dateStyle: 'full' }).format(date))
    .fontSize(20)
    .fontWeight('Medium')
    .margin(8);

/** A dialog whose handlers all take the model's result. */
const resultDialog = (Kind: typeof TextModel | typeof TimeModel): { show: (given?: object) => void } => ({
  show(given) {
    const [options, model] = [optionsIn(given), new Kind()];
    const tell = (...names: string[]): void =>
      names.forEach((name) => callHandler(options[name], model.result));
    model.receive(options);
    showPicker(
      options,
      (redraw) =>
        wheelRow('wheels', model.wheels(), options, () => {
          redraw();
          tell('onEnterSelectedArea', 'onChange', 'onScrollStop');
        }),
      () => tell('onAccept'),
    );
  },
});

export const TextPickerDialog = resultDialog(TextModel);
export const TimePickerDialog = resultDialog(TimeModel);

function lunarSwitch(model: DateModel, style: unknown, redraw: () => void): void {
  const flip = (): void => {
    model.isLunar = !model.isLunar;
    redraw();
  };
  make('lunar', 'Row', { space: 8 })
    .alignSelf('Start')
    .$children(() => {
      const box = make('box', 'Checkbox').$set('select', model.isLunar).onClick(flip);
      styled(box, { selectedColor: optionsIn(style).selectedColor });
      make('label', 'Text', isChinese() ? '农历' : 'Lunar calendar').onClick(flip);
    });
}

export const DatePickerDialog = {
  show(this: void, given?: object): void {
    const [options, days, times] = [optionsIn(given), new DateModel(), new TimeModel()];
    days.receive(options);
    times.receive({ ...options, start: undefined, end: undefined });
    const tell = (withResult: string, withDate: string): void => {
      const { hour, minute } = times.result;
      callHandler(options[withResult], {
        ...days.result,
        ...(options.showTime === true && { hour, minute }),
      });
      callHandler(options[withDate], atTime(days.date, hour, minute));
    };
    const describe = (redraw: () => void): void => {
      const picked = (): void => {
        redraw();
        tell('onChange', 'onDateChange');
      };
      heading(days.date);
      wheelRow('days', days.wheels(), options, picked);
      if (options.showTime === true) wheelRow('times', times.wheels(), options, picked);
      if (options.lunarSwitch === true) lunarSwitch(days, options.lunarSwitchStyle, redraw);
    };
    showPicker(options, describe, () => tell('onAccept', 'onDateAccept'));
  },
};

export const CalendarPickerDialog = {
  show(this: void, given?: object): void {
    const [options, model] = [optionsIn(given), new CalendarModel()];
    model.receive(options);
    showPicker(
      options,
      () => drawCalendar(model, options, () => callHandler(options.onChange, model.date)),
      () => callHandler(options.onAccept, model.date),
    );
  },
};
