import { countOf, loopOf, put, type Draft } from '../../../arkui/index.js';

export interface Slides {
  count: number;
  at(index: number): { key: string; describe: () => void } | undefined;
}

/** A Swiper's children by index. Of a lazy loop, only the items that are asked for are read. */
export function slidesOf(children: Draft[]): Slides {
  const runs = children.map((draft) => {
    const loop = loopOf(draft);
    return { draft, loop, count: loop ? countOf(loop) : 1 };
  });
  return {
    count: runs.reduce((sum, { count }) => sum + count, 0),
    at(index) {
      let rest = index;
      for (const { draft, loop, count } of runs) {
        const own = rest;
        rest -= count;
        if (rest >= 0) continue;
        return loop
          ? { key: `${draft.key}[${loop.keyAt(own)}]`, describe: () => loop.describeAt(own) }
          : { key: draft.key, describe: () => put(draft) };
      }
      return undefined;
    },
  };
}
