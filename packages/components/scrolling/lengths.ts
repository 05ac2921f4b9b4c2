import { lengthOf, textOf } from '../../arkui/index.js';

/** A length in vp. A percentage is of `whole`. */
export function vpOf(given: unknown, whole = 0): number | undefined {
  const length = lengthOf(given) ?? '';
  const amount = parseFloat(length);
  return Number.isFinite(amount) ? (length.endsWith('%') ? (amount * whole) / 100 : amount) : undefined;
}

export const gapOf = (given: unknown, whole?: number): number => Math.max(0, vpOf(given, whole) ?? 0);

const MOST_TRACKS = 1000;

/** The tracks of a Grid's or a WaterFlow's template, each as `Nfr` or `Npx`. None, if there is no template. */
export function tracksOf(template: unknown, room: number, gap: number): string[] {
  const parse = (text: string): string[] =>
    text.split(/\s+/).flatMap((word) => {
      if (word === '') return [];
      return /^[\d.]+fr$/.test(word) ? word : word === 'auto' ? '1fr' : `${vpOf(word, room) ?? 0}px`;
    });
  const [, before = textOf(template), times = '0', repeated = '', after = ''] =
    /^(.*?)repeat\(\s*([\w-]+)\s*,([^)]*)\)(.*)$/.exec(textOf(template)) ?? [];
  const [head, group, tail] = [parse(before), parse(repeated), parse(after)];
  const taken = (tracks: string[]): number => tracks.reduce((sum, track) => sum + parseFloat(track) + gap, 0);
  const fitting = Math.max(
    1,
    Math.floor((room + gap - taken([...head, ...tail])) / (taken(group) || Infinity)),
  );
  const count = Math.min(times.startsWith('auto') ? fitting : Number(times) || 0, MOST_TRACKS);
  const unit = times === 'auto-fit' ? group.map(() => '1fr') : group;
  return [...head, ...Array.from({ length: count }, () => unit).flat(), ...tail].slice(0, MOST_TRACKS);
}

export const templateOf = (tracks: string[]): string =>
  tracks.map((track) => (track.endsWith('fr') ? `minmax(0, ${track})` : track)).join(' ');

export function sizesOf(tracks: string[], room: number, gap: number): number[] {
  const sum = (unit: string): number =>
    tracks.reduce((total, track) => total + (track.endsWith(unit) ? parseFloat(track) : 0), 0);
  const share = Math.max(0, room - sum('px') - gap * (tracks.length - 1)) / (sum('fr') || 1);
  return tracks.map((track) => parseFloat(track) * (track.endsWith('fr') ? share : 1));
}
