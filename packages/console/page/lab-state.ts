import type { DeviceStatus, LabEvent, LogRecord, Trace } from '../../protocol/index.js';
import { PageState } from './ui/page-state.js';

const KEPT_RECORDS = 5000;
const KEPT_TRACES = 300;
const TOAST_MS = 3500;

export type Keyed<Item> = Item & { key: number };

/** All that the page knows of the lab, made from the stream of its events. */
export class LabState {
  connection: 'connecting' | 'live' | 'lost' | 'refused' = 'connecting';
  records: Keyed<LogRecord>[] = [];
  traces: Keyed<Trace>[] = [];
  /** How many calls came too fast to be traced. */
  untraced = 0;
  /** Why the user's last action failed. */
  notice: string | undefined;
  readonly toasts = new Map<string, Keyed<LogRecord>>();
  /** By a device's name, then by its peer's id. */
  readonly roundTrips = new Map<string, Record<string, number>>();
  /** By a device's name, unless it shows its home screen. */
  readonly pages = new Map<string, PageState>();
  /** As DEVICE/ID, for those that have a renderer. */
  readonly cards = new Map<string, PageState>();
  onChange: () => void = () => undefined;
  readonly #statuses = new Map<string, DeviceStatus>();
  #names: string[] = [];
  #lastKey = 0;

  get devices(): DeviceStatus[] {
    return this.#names.flatMap((name) => this.#statuses.get(name) ?? []);
  }

  change(fields: Partial<Pick<LabState, 'connection' | 'notice' | 'records' | 'traces' | 'untraced'>>): void {
    Object.assign(this, fields).onChange();
  }

  take(events: LabEvent[]): void {
    const blanks = (): number =>
      [...this.pages.values(), ...this.cards.values()].filter((page) => page.isBlank).length;
    const before = blanks();
    for (const event of events) this.#takeOne(event);
    // A patch redraws its own nodes, and may come with every frame.
    if (blanks() === before && events.every(isPatch)) return;
    this.change({ records: latest(this.records, KEPT_RECORDS), traces: latest(this.traces, KEPT_TRACES) });
  }

  #takeOne(event: LabEvent): void {
    switch (event.type) {
      case 'members':
        this.#names = event.names;
        break;
      case 'status':
        this.#statuses.set(event.device, event.status);
        break;
      case 'beat':
        this.roundTrips.set(event.device, event.roundTripMs);
        this.untraced += event.untraced;
        break;
      case 'screen':
        if (event.shown) this.pages.set(event.device, new PageState(event.device, event.shown));
        if (event.shown === null) this.pages.delete(event.device);
        this.pages.get(event.device)?.take(event.patch);
        break;
      case 'card': {
        const key = `${event.device}/${event.id}`;
        if (event.shown) this.cards.set(key, new PageState(event.device, { ...event.shown, card: event.id }));
        if (event.shown === null) this.cards.delete(key);
        this.cards.get(key)?.take(event.patch);
        break;
      }
      case 'trace':
        this.traces.push({ ...event.trace, key: ++this.#lastKey });
        break;
      case 'log':
        this.#takeRecord({ ...event.record, key: ++this.#lastKey });
        break;
      case 'debug':
        break;
    }
  }

  #takeRecord(record: Keyed<LogRecord>): void {
    this.records.push(record);
    // A new page is sent the recent records too, whose toasts are over.
    if (record.event !== 'toast' || Date.now() - Date.parse(record.time) > TOAST_MS) return;
    this.toasts.set(record.device, record);
    setTimeout(() => {
      if (this.toasts.get(record.device) === record) this.toasts.delete(record.device);
      this.onChange();
    }, TOAST_MS);
  }
}

const isPatch = (event: LabEvent): boolean =>
  (event.type === 'screen' || event.type === 'card') && event.shown === undefined;

const latest = <Item extends { time: string }>(items: Item[], count: number): Item[] =>
  items.sort((a, b) => (a.time < b.time ? -1 : Number(a.time > b.time))).slice(-count);

export const lab = new LabState();
