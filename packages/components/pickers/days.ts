// Whole days in the device's time zone.

export const dateIn = (given: unknown): Date | undefined =>
  given instanceof Date && !Number.isNaN(given.getTime()) ? given : undefined;

export const dayOf = (date: Date, daysLater = 0): Date =>
  new Date(date.getFullYear(), date.getMonth(), date.getDate() + daysLater);

export const daysInMonth = (year: number, month: number): number => new Date(year, month + 1, 0).getDate();

/** The same day of another month, or its last. */
export const dayIn = (year: number, month: number, day: number): Date =>
  new Date(year, month, Math.min(day, daysInMonth(year, month)));

export const dayWithin = (day: Date, first: Date, last: Date): Date =>
  dayOf(day < first ? first : day > last ? last : day);

export const atTime = (day: Date, hour: number, minute: number): Date =>
  new Date(day.getFullYear(), day.getMonth(), day.getDate(), hour, minute);

export const twoDigits = (value: number): string => String(value).padStart(2, '0');

export const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
