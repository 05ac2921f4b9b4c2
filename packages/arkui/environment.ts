import { isObject, type API_RULES } from '../protocol/index.js';

/** What pages need of the thread that they run in. */
export interface Environment {
  /** In vp. */
  screen: { width: number; height: number };
  /** As in an ability's manifest. */
  designWidth?: number | 'auto';
  /** The value of a resource, or the asset of an image's path. Undefined, with a warning, if there is none. */
  resolve(reference: object | string): string | undefined;
  /** The texts of an array resource. */
  resolveList?(reference: object): string[];
  /** Whether the app targets an API level that has this rule. Without it, all rules hold. */
  follows?(rule: keyof typeof API_RULES): boolean;
  /** The content of an asset that `resolve` named. */
  readAsset?(asset: string): Uint8Array;
  /** How long the media of a resource, a path or an `fd://` URL lasts, in ms. */
  durationOf?(source: unknown): Promise<number>;
  /** Resolves when a device would first show what has just been built. Without it, that is now. */
  firstFrame?(): Promise<void>;
  /** A transparent one, of a size in pixels. */
  newPixelMap?(width: number, height: number): unknown;
  /** If the error is that softbus lacks what was called: a placeholder for the result. */
  lackingResultOf?(error: unknown): unknown;
  warn(message: string): void;
  /** Logs why a page cannot be drawn, and gives the text for its screen. */
  explain(page: string, error: unknown): string;
  /** Runs the UI extension that a component names, and gives what ends it. */
  embed?(this: void, want: unknown, emit: (event: string, value: unknown) => void): () => void;
  /** Asks the router of the current window. Without a URL, `Back` goes back by one page. */
  route?(way: 'Push' | 'Replace' | 'Back', url?: string, params?: object): void;
  /** Only a card has it. */
  postCardAction?: (action: unknown) => void;
  /** Runs an event handler. What it throws is the app's to answer for. */
  callApp(callback: () => unknown): void;
}

/** Physical pixels to a vp. */
export const DENSITY = 2;

let current: Environment | undefined;
const warned = new Set<string>();

export function setEnvironment(given: Environment): void {
  current = given;
  warned.clear();
}

export function environment(): Environment {
  if (!current) throw new Error('Pages work only inside an ability.');
  return current;
}

export const pageFollows = (rule: keyof typeof API_RULES): boolean => environment().follows?.(rule) ?? true;

export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  environment().warn(message);
}

/** The options that a component or attribute was given, or none. */
export const optionsIn = (value: unknown): Record<string, unknown> => (isObject(value) ? value : {});
