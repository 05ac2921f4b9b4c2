// A month as a grid of days.
import { make, optionsIn, part, Signal, type BehaviourKind } from '../../arkui/index.js';
import { ACCENT, FAINT_INK, INK, isChinese, listIn, plain, type Options } from '../overlays/values.js';
import { vpOf } from '../scrolling/lengths.js';
import { atTime, dateIn, dayOf, daysInMonth, dayWithin, MONTHS } from './days.js';

export class CalendarModel {
  readonly changes = new Signal();
  day = dayOf(new Date());
  /** The first day of the month on show. */
  month = dayOf(this.day, 1 - this.day.getDate());
  #first = new Date(100, 0, 1);
  #last = new Date(5000, 11, 31);
  #disabled: Options[] = [];
  #given: number | undefined;

  /** With the present time of day. */
  get date(): Date {
    const now = new Date();
    return atTime(this.day, now.getHours(), now.getMinutes());
  }

  receive({ selected, start, end, disabledDateRange }: Options): void {
    const [first, last] = [
      dayOf(dateIn(start) ?? new Date(100, 0, 1)),
      dayOf(dateIn(end) ?? new Date(5000, 11, 31)),
    ];
    if (first <= last) [this.#first, this.#last] = [first, last];
    this.#disabled = listIn(disabledDateRange).map(optionsIn);
    const given = dateIn(plain(selected));
    const day = given && dayOf(given);
    const next = dayWithin(day && day.getTime() !== this.#given ? day : this.day, this.#first, this.#last);
    this.#given = day?.getTime();
    if (next.getTime() !== this.day.getTime()) this.#move(next);
  }

  allows(day: Date): boolean {
    const isDisabled = this.#disabled.some(({ start, end }) => {
      const [from, to] = [dateIn(start), dateIn(end)];
      return from && to && day >= dayOf(from) && day <= to;
    });
    return !isDisabled && day >= this.#first && day <= this.#last;
  }

  /** Gives whether that changed the day. */
  pick(day: Date): boolean {
    if (!this.allows(day) || day.getTime() === this.day.getTime()) return false;
    this.#move(day);
    return true;
  }

  /** To the nearest day that is allowed, in that direction. */
  step(direction: 1 | -1): boolean {
    let day = dayOf(this.day, direction);
    while (day >= this.#first && day <= this.#last && !this.allows(day)) day = dayOf(day, direction);
    return this.pick(day);
  }

  leaf(months: number): void {
    this.month = new Date(this.month.getFullYear(), this.month.getMonth() + months, 1);
    this.changes.notify();
  }

  #move(day: Date): void {
    [this.day, this.month] = [day, dayOf(day, 1 - day.getDate())];
    this.changes.notify();
  }
}

const leafing: BehaviourKind = (widget) => ({
  handle(event) {
    if (event.type === 'choose') widget.emit('chosen', event.index);
    else if (event.type === 'swipe') widget.emit('leafed', ['left', 'up'].includes(event.direction) ? 1 : -1);
    else return false;
    return true;
  },
});

function header(model: CalendarModel): void {
  const [year, month] = [model.month.getFullYear(), model.month.getMonth()];
  const arrow = (sign: string, months: number): unknown =>
    make(sign, 'Text', sign)
      .fontSize(22)
      .width(32)
      .textAlign('Center')
      .onClick(() => model.leaf(months));
  make('header', 'Row')
    .height(40)
    .$children(() => {
      arrow('«', -12);
      arrow('‹', -1);
      make('month', 'Text', isChinese() ? `${year}年${month + 1}月` : `${MONTHS[month]} ${year}`)
        .width(152)
        .textAlign('Center')
        .fontSize(18)
        .fontWeight('Medium');
      arrow('›', 1);
      arrow('»', 12);
    });
}

export function drawCalendar(model: CalendarModel, settings: Options, picked: () => void): void {
  model.changes.track();
  const { month } = model;
  const days = Array.from({ length: daysInMonth(month.getFullYear(), month.getMonth()) }, (_, at) =>
    dayOf(month, at),
  );
  const selected = days.findIndex((day) => day.getTime() === model.day.getTime());
  const pick = (day: Date | undefined): unknown => day && model.pick(day) && picked();
  const radius = vpOf(settings.hintRadius) ?? 16;
  const cell = (text: string): ReturnType<typeof make> =>
    make('cell', 'Text', text).width(32).height(32).margin(4).textAlign('Center');
  const dayCell = (day: Date | undefined): void => {
    if (!day) return void cell('');
    const isSelected = day === days[selected];
    const isToday = settings.markToday === true && day.getTime() === dayOf(new Date()).getTime();
    cell(String(day.getDate()))
      .borderRadius(radius < 0 ? 16 : radius)
      .backgroundColor(isSelected ? ACCENT : undefined)
      .fontColor(isSelected ? '#fff' : isToday ? ACCENT : INK)
      .enabled(model.allows(day))
      .onClick(() => pick(day));
  };
  const week = (describe: (weekday: number) => void): unknown =>
    make('week', 'Row').$children(() => [0, 1, 2, 3, 4, 5, 6].forEach(describe));
  part('calendar', 'Calendar', {
    layout: 'column',
    behaviour: leafing,
    style: { alignItems: 'center' },
    node: { options: days.map((day) => String(day.getDate())), value: selected, takesSwipes: true },
  })
    .$set('chosen', (index: number) => pick(days[index]))
    .$set('leafed', (months: number) => model.leaf(months))
    .$children(() => {
      header(model);
      const names = isChinese() ? '日一二三四五六' : 'SMTWTFS';
      week((weekday) => cell(names.charAt(weekday)).fontSize(12).fontColor(FAINT_INK));
      for (let at = -month.getDay(); at < days.length; at += 7)
        week((weekday) => dayCell(days[at + weekday]));
    });
}
