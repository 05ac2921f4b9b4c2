// The Chinese calendar, as Intl knows it.
import { dayOf } from './days.js';

export interface LunarMonth {
  year: number;
  name: string;
  start: Date;
  days: number;
}

let format: Intl.DateTimeFormat | undefined;

function partsOf(day: Date): { year: number; name: string; day: number } {
  format ??= new Intl.DateTimeFormat('zh-u-ca-chinese', { year: 'numeric', month: 'long', day: 'numeric' });
  const parts = new Map<string, string>(format.formatToParts(day).map(({ type, value }) => [type, value]));
  return {
    year: Number(parts.get('relatedYear')),
    name: parts.get('month') ?? '',
    day: Number(parts.get('day')),
  };
}

export function lunarMonthOf(date: Date): LunarMonth {
  const { year, name, day } = partsOf(date);
  const start = dayOf(date, 1 - day);
  return { year, name, start, days: partsOf(dayOf(start, 29)).day === 30 ? 30 : 29 };
}

/** Twelve, or thirteen with a leap month. */
export function monthsOfLunarYear(year: number): LunarMonth[] {
  const months: LunarMonth[] = [];
  // The new year falls between 21 January and 20 February.
  let month = lunarMonthOf(new Date(year, 0, 20));
  for (let count = 0; count < 15; count++) {
    if (month.year === year) months.push(month);
    month = lunarMonthOf(dayOf(month.start, month.days));
  }
  return months;
}

export const lunarDayName = (day: number): string =>
  ({ 10: '初十', 20: '二十', 30: '三十' })[day] ??
  '初十廿'.charAt(Math.floor(day / 10)) + '一二三四五六七八九'.charAt((day % 10) - 1);
