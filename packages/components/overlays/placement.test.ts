import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeBeside } from './placement.js';

const WINDOW = { width: 360, height: 720 };
const wish = (placement) => ({ placement, space: 8, offset: { x: 0, y: 0 } });

test('a panel lines up as it is told, and changes sides where it has no room', () => {
  const [target, panel] = [
    { x: 150, y: 60, width: 60, height: 40 },
    { width: 100, height: 80 },
  ];
  const spot = (placement) => placeBeside(target, panel, WINDOW, wish(placement));
  expect(spot('BottomRight')).toEqual({ x: 110, y: 108, side: 'Bottom' });
  expect(spot('LeftTop')).toEqual({ x: 42, y: 60, side: 'Left' });
  expect(spot('Top')).toEqual({ x: 130, y: 108, side: 'Bottom' });
});

test('a panel that fits the window stays within it, wherever its target is', () => {
  const [size, place] = [{ width: fc.nat(360), height: fc.nat(720) }, fc.integer({ min: -500, max: 1200 })];
  const placements = fc.constantFrom('Top', 'BottomLeft', 'RightBottom', 'Left');
  fc.assert(
    fc.property(
      fc.record({ ...size, x: place, y: place }),
      fc.record(size),
      placements,
      (target, panel, placement) => {
        const { x, y } = placeBeside(target, panel, WINDOW, wish(placement));
        expect(
          Math.min(x, y, WINDOW.width - x - panel.width, WINDOW.height - y - panel.height),
        ).toBeGreaterThanOrEqual(0);
      },
    ),
    { seed: 1 },
  );
});
