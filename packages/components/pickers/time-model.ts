import { optionsIn } from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { nameIn } from '../enums/enums.js';
import { isChinese, plain, type Options } from '../overlays/values.js';
import { dateIn, twoDigits } from './days.js';
import { numberWheel, type PickerModel, type Wheel } from './wheel.js';

const LAST_MINUTE = 24 * 60 - 1;
const minutesOf = (date: Date | undefined): number | undefined =>
  date && date.getHours() * 60 + date.getMinutes();

export class TimeModel implements PickerModel {
  #day = new Date();
  /** Since midnight. */
  #minutes = minutesOf(this.#day) ?? 0;
  #second = this.#day.getSeconds();
  #span: [number, number] = [0, LAST_MINUTE];
  #given: string | undefined;
  #settings: Options = {};

  get #hasSeconds(): boolean {
    return nameIn('TimePickerFormat', this.#settings.format) === 'HOUR_MINUTE_SECOND';
  }

  get result(): { hour: number; minute: number; second: number } {
    const second = this.#hasSeconds ? this.#second : 0;
    return { hour: Math.floor(this.#minutes / 60), minute: this.#minutes % 60, second };
  }

  /** On the day that the app gave. */
  get date(): Date {
    const { hour, minute, second } = this.result;
    return new Date(this.#day.getFullYear(), this.#day.getMonth(), this.#day.getDate(), hour, minute, second);
  }

  receive(settings: Options): void {
    this.#settings = settings;
    const [first, last] = [
      minutesOf(dateIn(settings.start)) ?? 0,
      minutesOf(dateIn(settings.end)) ?? LAST_MINUTE,
    ];
    this.#span = first > last ? [0, LAST_MINUTE] : [first, last];
    const selected = dateIn(plain(settings.selected));
    const given = [minutesOf(selected), this.#hasSeconds && selected?.getSeconds()].join();
    this.#day = selected ?? this.#day;
    if (selected && given !== this.#given)
      [this.#minutes, this.#second] = [minutesOf(selected) ?? 0, selected.getSeconds()];
    this.#given = given;
    this.#minutes = clamp(this.#minutes, ...this.#span);
  }

  wheels(): Wheel[] {
    const { useMilitaryTime, dateTimeOptions, enableCascade } = this.#settings;
    const { hour, minute, second } = this.result;
    const move = (nextHour: number, nextMinute = minute): void =>
      void (this.#minutes = clamp(nextHour * 60 + nextMinute, ...this.#span));
    const digits = (unit: string, usual: string): ((value: number) => string) =>
      (optionsIn(dateTimeOptions)[unit] ?? usual) === '2-digit' ? twoDigits : String;
    const noon = hour < 12 ? 0 : 12;
    // Twelve stands for the first hour of each half of the day.
    const pickHour = (next: number, laps: number): void => {
      const halves = laps + Math.floor(next / 12) - (hour % 12 === 0 ? 1 : 0);
      move((next % 12) + (enableCascade === true && halves % 2 !== 0 ? 12 - noon : noon));
    };
    const half: Wheel = {
      name: 'half',
      rows: isChinese() ? ['上午', '下午'] : ['AM', 'PM'],
      index: noon / 12,
      isBounded: true,
      pick: (index) => move((hour % 12) + 12 * index),
    };
    const wheels = [
      ...(useMilitaryTime === true
        ? [numberWheel('hour', [0, 23], hour, digits('hour', '2-digit'), (next) => move(next))]
        : [half, numberWheel('hour', [1, 12], hour % 12 || 12, digits('hour', 'numeric'), pickHour)]),
      numberWheel('minute', [0, 59], minute, digits('minute', '2-digit'), (next) => move(hour, next)),
    ];
    if (this.#hasSeconds)
      wheels.push(
        numberWheel('second', [0, 59], second, digits('second', '2-digit'), (next) => (this.#second = next)),
      );
    return wheels;
  }
}
