// Turns samples into Markdown tables. A row whose section did not run is left out.
import { RELEASE } from '../support/build-release.js';
import { PEERS } from './sections.js';
import { percentile } from './workloads.js';

export const CONTENDERS = ['softbus', ...PEERS];

export const COMPARED = [
  { title: 'Calls a second, 64 in flight', key: 'inFlight64 rate' },
  { title: 'One at a time, p50 µs', key: 'oneAtATime p50', lowerIsBetter: true },
  { title: 'One at a time, p99 µs', key: 'oneAtATime p99', lowerIsBetter: true },
  { title: '64 KiB echo, MB/s', key: 'echo64KiB megabytes' },
  { title: '1 MiB echo, MB/s', key: 'echo1MiB megabytes' },
];

const BESIDE_RELEASE = [
  { title: 'Connect and first call, ms', key: 'connect ms', target: ['at most', 1] },
  { title: 'The relay, p50 µs', ours: 'relay', key: 'oneAtATime p50', target: ['at most', 1] },
  { title: 'The relay, calls a second', ours: 'relay', key: 'inFlight64 rate', target: ['at least', 1] },
  { title: 'An idle device, MiB', key: 'device MiB', target: ['at most', 1] },
  { title: 'An app that has made one call, MiB', key: 'app MiB', target: ['at most', 1] },
  { title: 'A second `up` of three devices, ms', key: 'up', target: ['at most', 0.5] },
];

const ROUTES = {
  relay: 'The relay',
  local: 'Two apps on one device',
  library: 'The library, joined as a device',
  sixteen: 'Sixteen apps, one call each',
  delayed: '20 ms of delay each way',
};

const DATA = {
  'put ms': 'A put to its remote observer',
  'sync 10000 ms': 'Syncing 10,000 entries',
  'sync 100000 ms': 'Syncing 100,000 entries',
  'sync 100000 processor ms': "The two devices' processor time for that",
  'catch-up 10000 ms': 'Ten changes among 10,000 entries',
  'catch-up 100000 ms': 'Ten changes among 100,000 entries',
  'calls idle p50': 'A small call on an idle link, p50',
  'calls idle p99': 'A small call on an idle link, p99',
  'calls busy p50': 'A small call while a store and a file sync, p50',
  'calls busy p99': 'A small call while a store and a file sync, p99',
};

const UI = {
  'frame p50': 'A frame while 10,000 lazy rows scroll at 3,000 vp a second, p50 ms',
  'frame p99': 'The same, p99 ms',
  blank: 'Those frames in which rows are missing, %',
  'lag p50': 'From a move of the pointer to the frame that shows it, over 1,000 nodes, p50 ms',
  'lag p99': 'The same, p99 ms',
};

export const median = (samples = []) => percentile(samples, 0.5) ?? NaN;
export const number = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

const spread = (samples) =>
  samples
    ? `${number(median(samples))} (${number(Math.min(...samples))}–${number(Math.max(...samples))})`
    : '';

/** Each is [what, the measured value, 'at least' or 'at most', the target]. */
export function targetsOf(samples) {
  const of = (name) => median(samples[name]);
  const most = (name) => Math.max(...(samples[name] ?? [NaN]));
  const ratio = (key, peer) => of(`softbus ${key}`) / of(`${peer} ${key}`);
  const against = (index, peer, ...target) => [
    `${COMPARED[index].title}: ÷ ${peer}`,
    ratio(COMPARED[index].key, peer),
    ...target,
  ];
  const byMillion = samples['MiB by million'] ?? [];
  return [
    against(0, 'socket.io', 'at least', 1.5),
    against(1, 'socket.io', 'at most', 1),
    against(1, 'ws', 'at most', 1.5),
    against(2, 'socket.io', 'at most', 2),
    against(3, 'socket.io', 'at least', 1),
    against(4, 'socket.io', 'at least', 1),
    ...BESIDE_RELEASE.map(({ title, ours = 'today', key, target }) => [
      `${title}: ÷ ${RELEASE}`,
      of(`${ours} ${key}`) / of(`release ${key}`),
      ...target,
    ]),
    ['Small calls during a 100 MiB echo, p99 ms', of('transfer p99'), 'at most', 20],
    ['A put to its remote observer, p50 ms', of('data put ms'), 'at most', 10],
    ['Syncing 100,000 entries, ms', of('data sync 100000 ms'), 'at most', 10_000],
    ['Syncing 100,000 entries ÷ 10,000', of('data sync 100000 ms') / of('data sync 10000 ms'), 'at most', 15],
    [
      'Ten changes among 100,000 entries ÷ among 10,000',
      of('data catch-up 100000 ms') / of('data catch-up 10000 ms'),
      'at most',
      1.5,
    ],
    ['Small calls while a store and a file sync, p99 ms', of('data calls busy p99'), 'at most', 20],
    ['`up`, the first time, ms', of('up first'), 'at most', 3000],
    ['Remote start to first callback, ms', of('remote start'), 'at most', 300],
    ['`status` ÷ `node -e 0`', of('status') / of('node'), 'at most', 3],
    ['An app with a direct route, MiB', most('app with a route MiB'), 'at most', 70],
    [
      `Memory after ${byMillion.length} million calls ÷ after one`,
      byMillion.at(-1) / byMillion[0],
      'at most',
      1.05,
    ],
    ['30 devices all linked, ms', of('crowd linked'), 'at most', 10_000],
    ['30 idle devices, cores', of('crowd cores'), 'at most', 0.1],
  ]
    .filter(([, value]) => !Number.isNaN(value))
    .map(([measure, value, bound, target]) => ({
      measure,
      value,
      bound,
      target,
      holds: bound === 'at least' ? value >= target : value <= target,
    }));
}

function table(head, rows) {
  if (rows.length === 0) return [];
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

export function report(samples) {
  const compared = COMPARED.filter(({ key }) => samples[`softbus ${key}`]).map(({ title, key }) => [
    title,
    ...CONTENDERS.map((name) => spread(samples[`${name} ${key}`])),
  ]);
  const targets = targetsOf(samples).map(({ measure, value, bound, target, holds }) => [
    measure,
    number(value),
    `${bound} ${number(target)}`,
    holds ? 'yes' : '**no**',
  ]);
  const routes = Object.entries(ROUTES)
    .filter(([name]) => samples[`${name} oneAtATime p50`])
    .map(([name, title]) => [
      title,
      spread(samples[`${name} oneAtATime p50`]),
      spread(samples[`${name} oneAtATime p99`]),
      spread(samples[`${name} inFlight64 rate`] ?? samples[`${name} oneAtATime rate`]),
    ]);
  const besideRelease = BESIDE_RELEASE.filter(({ key }) => samples[`release ${key}`]).map(
    ({ title, ours = 'today', key }) => [
      title,
      spread(samples[`${ours} ${key}`]),
      spread(samples[`release ${key}`]),
    ],
  );
  const rowsOf = (section, titles) =>
    Object.entries(titles)
      .filter(([name]) => samples[`${section} ${name}`])
      .map(([name, title]) => [title, spread(samples[`${section} ${name}`])]);
  return [
    table(['Median (least–most)', ...CONTENDERS], compared),
    table(['Median (least–most)', 'softbus', RELEASE], besideRelease),
    table(['Measure', 'softbus', 'Target', 'Holds'], targets),
    table(['Route', 'p50 µs', 'p99 µs', 'Calls a second'], routes),
    table(['Data', 'Milliseconds'], rowsOf('data', DATA)),
    table(['Pages in Chromium', 'softbus'], rowsOf('ui', UI)),
  ]
    .flat()
    .join('\n\n');
}
