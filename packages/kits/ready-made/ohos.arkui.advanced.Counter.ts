// @module @ohos.arkui.advanced.Counter
// @kit ArkUI *
// @works [`CounterComponent`](ui/ready-made.md), which takes no typing

import { callHandler, make, numberOf, optionsIn, textOf, warnOnce } from '../../arkui/index.js';
import { styled } from '../../components/index.js';
import { line, struct, SURFACE, type Props } from './struct.js';

export enum CounterType {
  LIST = 0,
  COMPACT = 1,
  INLINE = 2,
  INLINE_DATE = 3,
}

export class CounterOptions {
  type = CounterType.LIST;
}

export class DateData {
  year: number;
  month: number;
  day: number;

  constructor(year: number, month: number, day: number) {
    [this.year, this.month, this.day] = [year, month, day];
  }

  toString(): string {
    return `${this.year}-${this.month}-${this.day}`;
  }
}

interface Count {
  text: string;
  canStep(direction: number): boolean;
  step(direction: number): void;
}

/** The user's value stands until the app gives another. */
function kept(self: Props, given: number): number {
  const own = optionsIn(self.own);
  return own.given === given ? Number(own.value) : given;
}

function numberCount(self: Props, options: Props): Count {
  const [min, max, step] = [
    numberOf(options.min) ?? 0,
    numberOf(options.max) ?? 999,
    numberOf(options.step) ?? 1,
  ];
  const within = (value: number): number => Math.max(min, Math.min(max, value));
  const given = numberOf(options.value) ?? 0;
  const value = within(kept(self, given));
  return {
    text: String(value),
    canStep: (direction) => within(value + direction * step) !== value,
    step(direction) {
      self.own = { given, value: within(value + direction * step) };
      callHandler(options.onChange, within(value + direction * step));
    },
  };
}

function dateCount(self: Props, options: Props): Count {
  const [year = 1, month = 1, day = 1, step = 1] = ['year', 'month', 'day', 'step'].map((name) =>
    numberOf(options[name]),
  );
  const given = new Date(0).setUTCFullYear(year, month - 1, day);
  const value = kept(self, given);
  const after = (direction: number): Date => new Date(value + direction * step * 86_400_000);
  return {
    text: after(0).toISOString().slice(0, 10),
    canStep: (direction) =>
      after(direction).getUTCFullYear() >= 1 && after(direction).getUTCFullYear() <= 5000,
    step(direction) {
      const date = after(direction);
      self.own = { given, value: date.getTime() };
      callHandler(
        options.onDateChange,
        new DateData(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()),
      );
    },
  };
}

export const CounterComponent = struct({ ObjectLink: 'options', State: 'own' }, (self) => {
  const { type, numberOptions, inlineOptions, dateOptions } = optionsIn(self.options);
  const isDate = type === CounterType.INLINE_DATE;
  const isInline = isDate || type === CounterType.INLINE;
  const options = optionsIn(isDate ? dateOptions : isInline ? inlineOptions : numberOptions);
  for (const name of Object.keys(options))
    if (/^on(Focus|Blur)/.test(name)) warnOnce(`A CounterComponent's ${name} never fires in softbus.`);
  const count = (isDate ? dateCount : numberCount)(self, options);
  const stepper = (sign: string, direction: number): ReturnType<typeof make> =>
    styled(make(sign, 'Text', sign), {
      onHover: options[direction > 0 ? 'onHoverIncrease' : 'onHoverDecrease'],
    })
      .width(32)
      .textAlign('Center')
      .enabled(count.canStep(direction))
      .onClick(() => count.step(direction));
  const value = (): unknown =>
    make('value', 'Text', count.text)
      .width(options.textWidth || undefined)
      .textAlign('Center')
      .margin({ left: 12, right: 12 });
  const round = (sign: string, direction: number): unknown =>
    stepper(sign, direction).height(32).fontSize(20).borderRadius(16).backgroundColor(SURFACE);
  const row = (): unknown => make('count', 'Row').$children(() => [round('−', -1), value(), round('+', 1)]);
  if (isInline)
    make('inline', 'Row')
      .border({ width: 1, color: '#1a182431', radius: 8 })
      .$children(() => {
        value();
        make('steppers', 'Column').$children(() => [
          stepper('▲', 1).height(16).fontSize(9),
          stepper('▼', -1).height(16).fontSize(9),
        ]);
      });
  else if (type === CounterType.COMPACT)
    make('compact', 'Column', { space: 8 }).$children(() => [
      row(),
      textOf(options.label) && line('label', options.label, 14),
    ]);
  else
    make('list', 'Row')
      .width('100%')
      .height(48)
      .padding({ left: 12, right: 12 })
      .$children(() => [line('label', options.label, 16).layoutWeight(1), row()]);
});
