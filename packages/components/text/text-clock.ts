import { numberOf, optionsIn, textOf, type BehaviourKind } from '../../arkui/index.js';
import { contentModifier, describeModified, isModified } from '../controls/content-modifier.js';
import { optionsOf } from '../controls/defaults.js';
import { read, type Component } from '../tables/entries.js';
import { Bindings } from './controllers.js';
import { Timer } from '../common/timer.js';

const HOUR_MS = 3_600_000;

export const padded = (number: number, digits: number): string => String(number).padStart(digits, '0');

/** `date` holds the wall clock's time as UTC. */
function formatClock(format: string, date: Date, padsHours: boolean): string {
  const named = (options: Intl.DateTimeFormatOptions, type: string): string =>
    new Intl.DateTimeFormat(undefined, { ...options, timeZone: 'UTC' })
      .formatToParts(date)
      .find((each) => each.type === type)?.value ?? '';
  const fields: Partial<Record<string, (count: number) => string>> = {
    y: (count) => String(date.getUTCFullYear()).slice(count === 2 ? -2 : 0),
    M: (count) => (count > 2 ? named({ month: 'long' }, 'month') : padded(date.getUTCMonth() + 1, count)),
    d: (count) => padded(date.getUTCDate(), count),
    E: (count) => named({ weekday: count > 3 ? 'long' : 'short' }, 'weekday'),
    H: (count) => padded(date.getUTCHours(), count),
    h: () => padded(date.getUTCHours() % 12 || 12, padsHours ? 2 : 1),
    m: () => padded(date.getUTCMinutes(), 2),
    s: () => padded(date.getUTCSeconds(), 2),
    S: (count) => padded(date.getUTCMilliseconds(), 3).slice(0, count > 2 ? 3 : 2),
    a: () => (format.includes('H') ? '' : named({ hour: 'numeric', hour12: true }, 'dayPeriod')),
  };
  // Before API 11 a format only named the fields.
  const spelled = /^(hms|hhmmss)$/i.test(format) ? `${format.startsWith('H') ? 'HH' : 'hh'}:mm:ss` : format;
  return spelled
    .replace(/([a-zA-Z])\1*/g, (run, letter: string) => fields[letter]?.(run.length) ?? '')
    .trim();
}

const bindings = new Bindings<(isRunning: boolean) => void>();

export class TextClockController {
  start(): void {
    bindings.of(this)?.(true);
  }

  stop(): void {
    bindings.of(this)?.(false);
  }
}

const clock: BehaviourKind = (widget) => {
  const timer = new Timer(widget);
  let now = Date.now();
  /** In hours west of Greenwich. */
  function offset(): number {
    const given = numberOf(optionsOf(widget).timeZoneOffset) ?? NaN;
    return given >= -14 && given <= 12 ? given : new Date(now).getTimezoneOffset() / 60;
  }
  function tick(): void {
    now = Date.now();
    timer.set(1000 - (now % 1000), tick);
    widget.redraw();
    widget.emit('onDateChange', Math.floor(now / 1000));
  }
  const setRunning = (isRunning: boolean): void => (isRunning ? tick() : timer.clear());
  timer.set(1000 - (now % 1000), tick);
  return {
    update: () => bindings.bind(setRunning, optionsOf(widget).controller),
    describe() {
      const configuration = {
        timeZoneOffset: offset(),
        started: timer.isSet,
        timeValue: Math.floor(now / 1000),
      };
      if (isModified(widget)) describeModified(widget, configuration);
    },
    decorate(node) {
      const { draft } = widget;
      const padsHours = optionsIn(draft.attribute('dateTimeOptions')).hour === '2-digit';
      const format = textOf(draft.attribute('format')) || 'aa hh:mm:ss';
      if (!isModified(widget)) node.text = formatClock(format, new Date(now - offset() * HOUR_MS), padsHours);
    },
    dispose() {
      timer.clear();
      bindings.bind(setRunning);
    },
  };
};

export const TEXT_CLOCK: Component = {
  create: () => ({ kind: 'text', behaviour: clock }),
  attributes: { ...read('format dateTimeOptions onDateChange'), contentModifier: contentModifier() },
};
