// Places each item of a WaterFlow in the lane that is shortest so far.

export interface Section {
  count: number;
  /** Each lane's size. */
  lanes: number[];
  laneGap: number;
  gap: number;
  /** Before and after along the flow, and before across it. */
  margin: [before: number, after: number, side: number];
}

export interface Brick {
  start: number;
  size: number;
  side: number;
  breadth: number;
}

export interface Wall {
  bricks: Brick[];
  /** Of what is placed, with a guess for the rest. */
  length: number;
}

/** It stops once every lane is past `reach` and the item at `least` is placed. */
export function buildWall(
  sections: Section[],
  sizeAt: (index: number) => number,
  reach: number,
  least = 0,
): Wall {
  const bricks: Brick[] = [];
  const total = sections.reduce((sum, { count }) => sum + count, 0);
  let length = 0;
  for (const { count, lanes, laneGap, gap, margin } of sections) {
    const ends = lanes.map(() => length + margin[0]);
    const sides = lanes.map((_size, lane) =>
      lanes.slice(0, lane).reduce((sum, size) => sum + size + laneGap, margin[2]),
    );
    for (let step = 0; step < count; step++) {
      const start = Math.min(...ends);
      if (start > reach && bricks.length > least)
        return { bricks, length: Math.max(...ends, (start * total) / bricks.length) };
      const [lane, size] = [ends.indexOf(start), sizeAt(bricks.length)];
      bricks.push({ start, size, side: sides[lane] ?? 0, breadth: lanes[lane] ?? 0 });
      ends[lane] = start + size + gap;
    }
    length = Math.max(...ends) - (count > 0 ? gap : 0) + margin[1];
  }
  return { bricks, length };
}
