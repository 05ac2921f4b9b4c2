import type { Family } from '../tables/entries.js';
import { CALENDAR_PICKER } from './calendar-picker.js';
import { CalendarPickerDialog, DatePickerDialog, TextPickerDialog, TimePickerDialog } from './dialogs.js';
import { SELECT } from './select.js';
import { DATE_PICKER, TEXT_PICKER, TIME_PICKER } from './wheel-pickers.js';

export const PICKERS: Family = {
  title: 'Pickers',
  components: {
    Select: SELECT,
    TextPicker: TEXT_PICKER,
    DatePicker: DATE_PICKER,
    TimePicker: TIME_PICKER,
    CalendarPicker: CALENDAR_PICKER,
  },
  globals: { TextPickerDialog, DatePickerDialog, TimePickerDialog, CalendarPickerDialog },
};
