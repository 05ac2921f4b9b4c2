// @module @ohos.i18n
// @kit LocalizationKit
// @works [Locales, calendars, time zones, phone numbers and text](system/resources.md#i18n-and-intl), on Node's Intl.
// No `StyledNumberFormat`.

import { BusinessError } from '../../protocol/index.js';
import { Calendar } from './calendar.js';
import { System } from './system.js';
import { BreakIterator, IndexUtil } from './text.js';
import { TimeZone } from './time-zone.js';
import { unitConvert } from './units.js';

export { BreakIterator, Calendar, IndexUtil, System, TimeZone };
export { Character, Unicode } from './characters.js';
export { HolidayManager, type HolidayInfoItem, type HolidayLocalName } from './holidays.js';
export {
  I18NUtil,
  isRTL,
  SuggestionType,
  SystemLocaleManager,
  type LocaleItem,
  type SortOptions,
  type TimeZoneCityItem,
} from './locale-utilities.js';
export {
  EntityRecognizer,
  PhoneNumberFormat,
  type EntityInfoItem,
  type PhoneNumberFormatOptions,
} from './phone-numbers.js';
export {
  getSimpleDateTimeFormatByPattern,
  getSimpleDateTimeFormatBySkeleton,
  getSimpleNumberFormatBySkeleton,
  type SimpleDateTimeFormat,
  type SimpleNumberFormat,
} from './simple-formats.js';
export { TemperatureType, WeekDay } from './settings.js';
export { Normalizer, NormalizerMode, Transliterator } from './text.js';
export { ZoneOffsetTransition, ZoneRules } from './time-zone.js';
export type { UnitInfo } from './units.js';

export const getCalendar = (locale: string, type?: string): Calendar => new Calendar(locale, type);
export const getTimeZone = (zoneID?: string): TimeZone => new TimeZone(zoneID);
export const getInstance = (locale?: string): IndexUtil => new IndexUtil(locale);
export const getLineInstance = (_locale: string): BreakIterator => new BreakIterator();

/** Before API 9 these were the module's own, and threw nothing. The log still says why one failed. */
const orElse =
  <Args extends unknown[], Value>(failed: Value, work: (...args: Args) => Value) =>
  (...args: Args): Value => {
    try {
      return work(...args);
    } catch (error) {
      if (error instanceof BusinessError) return failed;
      throw error;
    }
  };

const succeeds = <Args extends unknown[]>(set: (...args: Args) => void): ((...args: Args) => boolean) =>
  orElse(false, (...args: Args) => {
    set(...args);
    return true;
  });

export const Util = { unitConvert };
export const getDisplayCountry = orElse('', System.getDisplayCountry);
export const getDisplayLanguage = orElse('', System.getDisplayLanguage);
export const getSystemCountries = orElse([], System.getSystemCountries);
export const isSuggested = orElse(false, System.isSuggested);
export const setSystemLanguage = succeeds(System.setSystemLanguage);
export const setSystemRegion = succeeds(System.setSystemRegion);
export const setSystemLocale = succeeds(System.setSystemLocale);
export const set24HourClock = succeeds(System.set24HourClock);
export const addPreferredLanguage = succeeds(System.addPreferredLanguage);
export const removePreferredLanguage = succeeds(System.removePreferredLanguage);
export const {
  getSystemLanguages,
  getSystemLanguage,
  getSystemRegion,
  getSystemLocale,
  is24HourClock,
  getPreferredLanguageList,
  getFirstPreferredLanguage,
} = System;
