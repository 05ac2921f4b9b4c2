import { optionsIn, TwoWay, type Draft } from '../../arkui/index.js';

export type Options = Record<string, unknown>;

export const [INK, FAINT_INK, ACCENT, LINE] = ['#182431', '#99182431', '#007dff', '#1a182431'];

/** What was given, or what a `$$` holds. */
export const plain = (given: unknown): unknown => (given instanceof TwoWay ? given.value : given);

export function writeBack(given: unknown, value: unknown): void {
  if (given instanceof TwoWay) given.write(value);
}

export const listIn = (given: unknown): unknown[] => (Array.isArray(given) ? (given as unknown[]) : []);

export const definedIn = (options: object | undefined): Options =>
  Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value !== undefined));

/** A component's options and the first argument of each attribute, which a dialog takes as one object. */
export const settingsOf = ({ args, attributes }: Draft): Options => ({
  ...optionsIn(args[0]),
  ...Object.fromEntries(attributes.map(([name, [value]]) => [name, value])),
});

/** The system's own labels follow the device's language. */
export const isChinese = (): boolean => new Intl.DateTimeFormat().resolvedOptions().locale.startsWith('zh');
