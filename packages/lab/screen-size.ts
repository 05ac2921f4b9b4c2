import { failure, type ScreenSize } from '../protocol/index.js';

const LEAST_VP = 100;
const MOST_VP = 4000;

/** From a size such as 480x854. */
export function screenSizeOf(given: string): ScreenSize {
  const [width = 0, height = 0] = /^(\d+)\s*[x×*]\s*(\d+)$/i.exec(given.trim())?.slice(1).map(Number) ?? [];
  if (Math.min(width, height) < LEAST_VP || Math.max(width, height) > MOST_VP)
    throw failure('bad-screen', given, LEAST_VP, MOST_VP);
  return { width, height };
}
