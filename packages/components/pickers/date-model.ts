import { clamp } from '../common/clamp.js';
import { nameIn } from '../enums/enums.js';
import { isChinese, plain, type Options } from '../overlays/values.js';
import { atTime, dateIn, dayIn, dayOf, daysInMonth, dayWithin, MONTHS } from './days.js';
import { lunarDayName, lunarMonthOf, monthsOfLunarYear, type LunarMonth } from './lunar.js';
import { numberWheel, type PickerModel, type Wheel } from './wheel.js';

type Wheels = Record<'year' | 'month' | 'day', Wheel>;

const DAY_MS = 86_400_000;
const daysBetween = (from: Date, to: Date): number => Math.round((to.getTime() - from.getTime()) / DAY_MS);

export class DateModel implements PickerModel {
  isLunar = false;
  #day = dayOf(new Date());
  #time = new Date();
  #first = new Date(1970, 0, 1);
  #last = new Date(2100, 11, 31);
  #given: number | undefined;
  #mode: string | undefined;

  /** With the time of day that the app gave. */
  get date(): Date {
    return atTime(this.#day, this.#time.getHours(), this.#time.getMinutes());
  }

  get result(): { year: number; month: number; day: number } {
    return { year: this.#day.getFullYear(), month: this.#day.getMonth(), day: this.#day.getDate() };
  }

  receive({ start, end, selected, lunar, mode }: Options): void {
    const [least, most] = [new Date(1900, 0, 31), new Date(2100, 11, 31)];
    const usual = new Date(1970, 0, 1);
    const [first, last] = [dateIn(start) ?? usual, dateIn(end) ?? most];
    [this.#first, this.#last] =
      first > last ? [usual, most] : [dayWithin(first, least, most), dayWithin(last, least, most)];
    this.isLunar = lunar === true;
    this.#mode = nameIn('DatePickerMode', mode);
    const given = dateIn(plain(selected));
    const day = given && dayOf(given);
    this.#time = given ?? this.#time;
    this.#move(day && day.getTime() !== this.#given ? day : this.#day);
    this.#given = day?.getTime();
  }

  wheels(): Wheel[] {
    const { year, month, day } = this.isLunar ? this.#lunarWheels() : this.#solarWheels();
    return (this.isLunar || isChinese() ? [year, month, day] : [month, day, year]).filter(
      (wheel) => wheel !== { YEAR_AND_MONTH: day, MONTH_AND_DAY: year }[this.#mode ?? ''],
    );
  }

  #move(day: Date): void {
    this.#day = dayWithin(day, this.#first, this.#last);
  }

  /** A wheel that the range has cut short has ends. One that passes its end moves the next larger one. */
  #dayWheel(start: Date, days: number, label: (day: number) => string): Wheel {
    const dayAt = (date: Date): number => clamp(daysBetween(start, date) + 1, 1, days);
    const span: [number, number] = [dayAt(this.#first), dayAt(this.#last)];
    const wheel = numberWheel('day', span, dayAt(this.#day), label, (day, laps) =>
      this.#move(dayOf(start, day - 1 + laps * days)),
    );
    return { ...wheel, isBounded: wheel.rows.length < days };
  }

  #solarWheels(): Wheels {
    const { year, month, day } = this.result;
    const [first, last, isZh] = [this.#first, this.#last, isChinese()];
    const months = numberWheel(
      'month',
      [
        year === first.getFullYear() ? first.getMonth() : 0,
        year === last.getFullYear() ? last.getMonth() : 11,
      ],
      month,
      (each) => (isZh ? `${each + 1}月` : (MONTHS[each] ?? '')),
      (next, laps) => this.#move(dayIn(year + (this.#mode === 'MONTH_AND_DAY' ? 0 : laps), next, day)),
    );
    return {
      year: numberWheel(
        'year',
        [first.getFullYear(), last.getFullYear()],
        year,
        (each) => `${each}${isZh ? '年' : ''}`,
        (next) => this.#move(dayIn(next, month, day)),
      ),
      month: { ...months, isBounded: months.rows.length < 12 },
      day: this.#dayWheel(
        new Date(year, month, 1),
        daysInMonth(year, month),
        (each) => `${each}${isZh ? '日' : ''}`,
      ),
    };
  }

  #lunarWheels(): Wheels {
    const now = lunarMonthOf(this.#day);
    const enter = (month: LunarMonth | undefined): void => {
      if (month) this.#move(dayOf(month.start, Math.min(daysBetween(now.start, this.#day), month.days - 1)));
    };
    const months = monthsOfLunarYear(now.year).filter(
      ({ start, days }) => start <= this.#last && dayOf(start, days) > this.#first,
    );
    return {
      year: numberWheel(
        'year',
        [lunarMonthOf(this.#first).year, lunarMonthOf(this.#last).year],
        now.year,
        (each) => `${each}年`,
        (next) => enter(monthsOfLunarYear(next).find(({ name }) => name === now.name.replace('闰', ''))),
      ),
      month: {
        name: 'month',
        rows: months.map(({ name }) => name),
        index: months.findIndex(({ name }) => name === now.name),
        isBounded: months.length < 12,
        pick: (index) => enter(months[index]),
      },
      day: this.#dayWheel(now.start, now.days, lunarDayName),
    };
  }
}
