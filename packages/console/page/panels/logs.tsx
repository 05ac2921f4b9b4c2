import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LOG_LEVELS, type LogRecord } from '../../../protocol/index.js';
import { clock, shortName } from '../format.js';
import { lab } from '../lab-state.js';
import { useTail } from '../use-tail.js';
import { DeviceFilter } from './device-filter.js';

const SHOWN_RECORDS = 400;
const SHOWN_CHARACTERS = 4000;

export function LogsPanel(): VNode {
  const [device, chooseDevice] = useState('');
  const [least, chooseLeast] = useState(LOG_LEVELS.indexOf('info'));
  const [text, setText] = useState('');
  const tail = useTail();
  const fits = (record: LogRecord): boolean =>
    ['', record.device].includes(device) &&
    LOG_LEVELS.indexOf(record.level) >= least &&
    (text === '' ||
      `${record.bundle} ${record.tag ?? ''} ${record.message}`.toLowerCase().includes(text.toLowerCase()));
  const shown = lab.records.filter(fits).slice(-SHOWN_RECORDS);
  return (
    <>
      <div class="filters">
        <DeviceFilter name={device} choose={chooseDevice} />
        <select
          aria-label="Level"
          value={least}
          onChange={({ currentTarget }) => chooseLeast(Number(currentTarget.value))}
        >
          {LOG_LEVELS.map((level, index) => (
            <option key={level} value={index}>
              {level} and up
            </option>
          ))}
        </select>
        <input
          type="search"
          aria-label="Filter"
          placeholder="Filter by text or app"
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
      </div>
      <div class="scroll" role="log" aria-label="Log" aria-live="off" tabIndex={0} {...tail}>
        {shown.map(({ key, time, level, device: name, source, bundle, tag, message }) => (
          <div key={key} class={`record ${level}`}>
            <time>{clock(time)}</time>
            <b>{name}</b>
            <p>
              {source === 'app' && (
                <span class="author" title={bundle}>
                  {shortName(bundle)}
                  {tag && ` ${tag}`}
                </span>
              )}
              {message.length > SHOWN_CHARACTERS ? `${message.slice(0, SHOWN_CHARACTERS)}…` : message}
            </p>
          </div>
        ))}
        {shown.length === 0 && <p class="empty">No record fits.</p>}
      </div>
    </>
  );
}
