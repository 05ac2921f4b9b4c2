/** `npm run test:soak` runs the randomised tests at full length. */
export const isSoak = process.env.SOFTBUS_SOAK === '1';

export const SEED = Number(process.env.SOFTBUS_SEED ?? 20_240_101);

/** Mulberry32. The result gives whole numbers below its argument. */
export function seeded(seed = SEED) {
  return (below) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * below);
  };
}
