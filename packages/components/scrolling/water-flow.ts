import {
  callHandler,
  countOf,
  environment,
  isResource,
  lengthOf,
  loopOf,
  numberOf,
  describeBuilder,
  optionsIn,
  part,
  put,
  warnOnce,
  type BehaviourKind,
  type Draft,
  type Style,
  type Widget,
} from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import { clamp } from '../common/clamp.js';
import { nameIn } from '../enums/enums.js';
import { hints, read, type Component } from '../tables/entries.js';
import { shown } from '../geometry/layout.js';
import { gapOf, sizesOf, tracksOf, vpOf } from './lengths.js';
import { buildWall, type Section, type Wall } from './masonry.js';
import { MOST_BUILT_ROWS, OVERSCAN, range, Rows } from './rows.js';
import { scrollable, SCROLLABLE_ATTRIBUTES } from './scrollable.js';
import { scrollingOf, type Holder, type Scrolling } from './scrolling.js';
import { ACROSS, edgesOf, SIZE, type Span } from './survey.js';
import { followVisibleItems } from './visible-items.js';
import { WaterFlowSections, type SectionOptions } from './water-flow-sections.js';

/** Each item's place depends on all before it. */
const MOST_ITEMS = 100_000;
const FIRST_GUESS = 150;

const isRow = (direction: unknown): boolean => nameIn('FlexDirection', direction)?.startsWith('Row') === true;

class Flow implements Holder {
  count = 0;
  readonly isLazy = true;
  readonly #widget: Widget;
  readonly #scrolling: Scrolling;
  readonly #sizes = new Map<number, number>();
  #usual: number | undefined;
  #rows = new Map<string, Rows>();
  #indexes = new Map<Draft, number>();
  /** The part of the wall whose lazy items are built. */
  #window: Span = { start: 0, size: 2 * FIRST_GUESS };
  #breadth: number | undefined;

  constructor(widget: Widget) {
    this.#widget = widget;
    this.#scrolling = scrollingOf(widget);
    this.#scrolling.holders.set(widget, this);
  }

  get #options(): Record<string, unknown> {
    return optionsIn(this.#widget.draft.args[0]);
  }

  get #given(): SectionOptions[] | undefined {
    const { sections } = this.#options;
    if (!(sections instanceof WaterFlowSections)) return undefined;
    sections.changed.track();
    return sections.values();
  }

  #sections(): Section[] {
    const [{ draft }, { axis }] = [this.#widget, this.#scrolling];
    const room = this.#breadth ?? environment().screen[SIZE[ACROSS[axis]]];
    const [along, across] = axis === 'y' ? ['rows', 'columns'] : ['columns', 'rows'];
    let left = this.count;
    const sectionOf = (options: SectionOptions, template: unknown): Section => {
      const [gap = 0, laneGap = 0] = [along, across].map((name) =>
        gapOf(options[`${name}Gap`] ?? draft.attribute(`${name}Gap`), room),
      );
      const { margin } = options;
      const [before = 0, after = 0, side = 0, otherSide = 0] = (
        axis === 'y' ? ['top', 'bottom', 'left', 'right'] : ['left', 'right', 'top', 'bottom']
      ).map((name) => vpOf(isObject(margin) && !isResource(margin) ? optionsIn(margin)[name] : margin, room));
      const inner = room - side - otherSide;
      const tracks = tracksOf(template, inner, laneGap);
      const count = Math.min(Number(options.itemsCount), left);
      left -= count;
      return {
        count,
        lanes: sizesOf(tracks.length > 0 ? tracks : ['1fr'], inner, laneGap),
        laneGap,
        gap,
        margin: [before, after, side],
      };
    };
    return (
      this.#given?.map((each) =>
        sectionOf(each, `repeat(${Math.floor(numberOf(each.crossCount) ?? 1)}, 1fr)`),
      ) ?? [sectionOf({ itemsCount: this.count }, draft.attribute(`${across}Template`))]
    );
  }

  #toldSize(given: SectionOptions[] | undefined, index: number): number | undefined {
    let end = 0;
    const section = given?.find(({ itemsCount }) => index < (end += Number(itemsCount)));
    return numberOf(callHandler(section?.onGetItemMainSizeByIndex, index));
  }

  #wall(reach: number, least?: number): Wall {
    const given = this.#given;
    const sizeAt = (index: number): number =>
      this.#sizes.get(index) ?? this.#toldSize(given, index) ?? this.#usual ?? FIRST_GUESS;
    return buildWall(this.#sections(), sizeAt, reach, least);
  }

  describe(): void {
    const { children } = this.#widget.draft;
    const counts = children.map((draft) => {
      const loop = loopOf(draft);
      return loop ? countOf(loop) : 1;
    });
    this.count = Math.min(
      counts.reduce((sum, count) => sum + count, 0),
      MOST_ITEMS,
    );
    if (this.count === MOST_ITEMS) warnOnce(`A WaterFlow shows only its first ${MOST_ITEMS} items here.`);
    const lastWritten = children.findLastIndex((draft) => !loopOf(draft));
    const { start: from, size } = this.#window;
    const wall = this.#wall(
      from + size,
      counts.slice(0, lastWritten + 1).reduce((sum, count) => sum + count, 0),
    );
    const { axis } = this.#scrolling;
    const style = { [SIZE[axis]]: `${wall.length.toFixed(2)}px`, alignSelf: 'stretch', maxWidth: 'none' };
    const earlier = this.#rows;
    [this.#rows, this.#indexes] = [new Map<string, Rows>(), new Map<Draft, number>()];
    part('wall', 'FlowContent', { style }).$children(() => {
      let base = 0;
      children.forEach((draft, child) => {
        const [loop, count = 0] = [loopOf(draft), counts[child]];
        if (loop) {
          const rows = earlier.get(draft.key) ?? new Rows(draft.key);
          this.#rows.set(draft.key, rows);
          const near = range(0, Math.min(count, wall.bricks.length - base))
            .filter((index) => {
              const brick = wall.bricks[base + index];
              return brick && brick.start + brick.size >= from && brick.start <= from + size;
            })
            .slice(0, MOST_BUILT_ROWS);
          rows.draftsAt(loop, near).forEach((row, step) => this.#cell(row, base + (near[step] ?? 0), wall));
        } else {
          this.#cell(draft, base, wall);
        }
        base += count;
      });
    });
    const footer = this.#options.footerContent ?? this.#options.footer;
    if (footer && !this.#given)
      part('footer', 'FlowFooter', { layout: 'stack', style: { alignSelf: 'stretch' } }).$children(() =>
        describeBuilder(footer),
      );
  }

  #cell(draft: Draft, index: number, { bricks }: Wall): void {
    const brick = bricks[index];
    if (!brick) return;
    const { axis } = this.#scrolling;
    const px = (value: number | undefined): string | undefined =>
      value === undefined ? undefined : `${value.toFixed(2)}px`;
    const limits = optionsIn(this.#widget.draft.attribute('itemConstraintSize'));
    const style: Style = {
      ...Object.fromEntries(
        ['minWidth', 'maxWidth', 'minHeight', 'maxHeight'].map((name) => [name, lengthOf(limits[name])]),
      ),
      position: 'absolute',
      [axis === 'y' ? 'top' : 'left']: px(brick.start),
      [axis === 'y' ? 'left' : 'top']: px(brick.side),
      [SIZE[ACROSS[axis]]]: px(brick.breadth),
      [SIZE[axis]]: px(this.#toldSize(this.#given, index)),
      placeItems: 'start',
    };
    this.#indexes.set(draft, index);
    part(`cell${draft.key}`, 'FlowCell', { layout: 'stack', style }).$children(() => put(draft));
  }

  built(): Map<number, Widget> {
    const cells = this.#widget.content[0]?.content ?? [];
    return new Map(
      cells.map((cell) => [this.#indexes.get(cell.draft.children[0] ?? cell.draft) ?? -1, cell]),
    );
  }

  watched(): Widget[] {
    return [...shown(this.#widget.content), ...this.built().values()];
  }

  fit({ start: at, size: view }: Span): boolean {
    const { survey, axis } = this.#scrolling;
    const breadth = survey.room(ACROSS[axis]);
    let isChanged = Math.abs(breadth - (this.#breadth ?? -1)) > 0.5;
    if (isChanged) this.#breadth = breadth;
    for (const [index, cell] of this.built()) {
      const size = this.#scrolling.spanOf(cell)?.size;
      if (size === undefined || Math.abs(size - (this.#sizes.get(index) ?? -1)) < 0.5) continue;
      this.#sizes.set(index, size);
      isChanged = true;
    }
    if (this.#sizes.size > 0)
      this.#usual ??= Math.max(
        1,
        [...this.#sizes.values()].reduce((sum, size) => sum + size) / this.#sizes.size,
      );
    const { start, size } = this.#window;
    if (at - OVERSCAN.least * view < start || at + (1 + OVERSCAN.least) * view > start + size) {
      this.#window = { start: at - OVERSCAN.built * view, size: (1 + 2 * OVERSCAN.built) * view };
      isChanged = true;
    }
    if (isChanged) this.#widget.redraw();
    return isChanged;
  }

  locate(index: number): Span | undefined {
    const brick = this.#wall(-1, clamp(index, 0, this.count)).bricks[index];
    const [padding] = edgesOf(this.#widget, 'padding', this.#scrolling.axis);
    return brick && { start: brick.start + padding, size: brick.size };
  }
}

const waterFlow: BehaviourKind = (widget) => {
  const [scrolling, flow] = [scrollingOf(widget), new Flow(widget)];
  const common = scrollable(widget, () => optionsIn(widget.draft.args[0]).scroller);
  const follow = followVisibleItems(scrolling);
  return {
    ...common,
    update() {
      const direction = widget.draft.attribute('layoutDirection');
      scrolling.axis = isRow(direction) ? 'x' : 'y';
      if (nameIn('FlexDirection', direction)?.endsWith('Reverse'))
        warnOnce('A WaterFlow with a reversed layoutDirection is drawn from its start here.');
      follow();
      common.update();
    },
    describe: () => flow.describe(),
  };
};

export const WATER_FLOW: Component = {
  create: () => ({
    layout: 'column',
    scrolls: true,
    isWide: true,
    behaviour: waterFlow,
    style: { overflowAnchor: 'none' },
  }),
  attributes: {
    ...SCROLLABLE_ATTRIBUTES,
    layoutDirection: (value) => (isRow(value) ? { layout: 'row', style: { minHeight: '100%' } } : {}),
    ...read('columnsTemplate rowsTemplate columnsGap rowsGap itemConstraintSize onScrollIndex'),
    ...hints('cachedCount'),
  },
};

export const FLOW_ITEM: Component = { create: () => ({ layout: 'stack' }) };
