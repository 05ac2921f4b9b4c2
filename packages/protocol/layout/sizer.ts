// Gives each box its size, and leaves its children to the formatter that its style names.
import {
  alignmentOf,
  bordersOf,
  insetAlong,
  insetsOf,
  isAuto,
  lengthOf,
  limited,
  marginAlong,
  marginsOf,
  startIn,
  type Box,
  type Dimension,
  type Formatter,
  type Fragment,
  type Place,
  type Room,
  type Sizer,
} from './box.js';
import { FLEX } from './flex.js';
import { GRID } from './grid.js';
import { RELATIVE } from './relative.js';
import { lineHeightOf, TEXT } from './text.js';

/** The size of an image is in its file, which is not read. */
const IMAGE_SIZE = 48;

const OFFSETS = { width: ['left', 'right'], height: ['top', 'bottom'] };

const FIELD: Formatter = {
  contentWidth: (box) => 10 * box.units.em,
  /** Its icons lie at its end, but for one that is ordered before the text. */
  arrange(box, inner, fit, sizer) {
    const height = inner.height ?? fit(lineHeightOf(box));
    const justifyContent = Number(box.children[0]?.style.order) < 0 ? 'space-between' : 'end';
    const row = { ...box, style: { display: 'flex', justifyContent, alignItems: 'center' } };
    return { height, children: FLEX.arrange(row, { ...inner, height }, fit, sizer).children };
  },
};

const IMAGE: Formatter = {
  contentWidth: (_, height) => height ?? IMAGE_SIZE,
  arrange: (_, { width, height }, fit) => ({ height: height ?? fit(width), children: [] }),
};

function formatterOf({ node: { kind, plan, text, image }, style, children }: Box): Formatter {
  if (kind === 'input') return FIELD;
  if (kind === 'image' && image !== undefined && children.length === 0) return IMAGE;
  if (kind === 'text' || kind === 'textarea' || (text && children.length === 0)) return TEXT;
  return plan === undefined ? (style.display?.endsWith('grid') ? GRID : FLEX) : RELATIVE;
}

function ratioOf({ style }: Box): number | undefined {
  if (style.aspectRatio === undefined) return undefined;
  const [width = NaN, height = 1] = style.aspectRatio.replace('auto', '').split('/').map(Number);
  return width / height > 0 && height > 0 ? width / height : undefined;
}

function givenSize(box: Box, dimension: Dimension, room: Room): number | undefined {
  const size = lengthOf(box, dimension, room[dimension]);
  return size === undefined ? undefined : limited(box, dimension, size, room);
}

export class CachingSizer implements Sizer {
  // Flex and grid ask about a child several times, which would multiply with each level.
  readonly #known = new Map<Box, Map<string, Fragment | number>>();

  widthOf(box: Box, room: Room): number {
    return (
      givenSize(box, 'width', room) ??
      limited(box, 'width', this.#naturalWidth(box, givenSize(box, 'height', room), room), room)
    );
  }

  lay(box: Box, room: Room, forced: Room = {}): Fragment {
    const ratio = ratioOf(box);
    let height =
      forced.height === undefined
        ? givenSize(box, 'height', room)
        : limited(box, 'height', forced.height, room);
    const spare =
      (ratio && height !== undefined) || box.style.width === 'max-content'
        ? Infinity
        : (room.width ?? Infinity) - marginAlong(box, 'width', room);
    const wanted =
      forced.width ?? givenSize(box, 'width', room) ?? Math.min(this.#naturalWidth(box, height, room), spare);
    const width = limited(box, 'width', wanted, room);
    if (ratio) height ??= limited(box, 'height', width / ratio, room);
    const limits = height ?? [limited(box, 'height', 0, room), limited(box, 'height', Infinity, room)].join();
    return this.#once(box, `${width} ${limits} ${insetAlong(box, 'width', room)}`, () =>
      this.#arrange(box, width, height, room),
    );
  }

  #once<Result extends Fragment | number>(box: Box, question: string, answer: () => Result): Result {
    const known = this.#known.get(box) ?? new Map<string, Fragment | number>();
    this.#known.set(box, known);
    const key = `${question} ${box.units.cqw} ${box.units.cqh}`;
    if (!known.has(key)) known.set(key, answer());
    return known.get(key) as Result;
  }

  #naturalWidth(box: Box, height: number | undefined, room: Room): number {
    const ratio = ratioOf(box);
    if (ratio && height !== undefined) return height * ratio;
    const inner = height === undefined ? undefined : height - insetAlong(box, 'height', room);
    const content = box.style.containerType?.endsWith('size')
      ? 0
      : this.#once(box, `content ${inner}`, () => formatterOf(box).contentWidth(box, inner, this));
    return content + insetAlong(box, 'width', room);
  }

  #arrange(box: Box, width: number, height: number | undefined, room: Room): Fragment {
    const inset = insetAlong(box, 'height', room);
    const fit = (content: number): number => limited(box, 'height', content + inset, room) - inset;
    const { containerType, direction } = box.style;
    const inner = {
      width: width - insetAlong(box, 'width', room),
      height: height === undefined ? (containerType === 'size' ? fit(0) : undefined) : height - inset,
    };
    if (containerType?.endsWith('size'))
      contain(box, inner.width, containerType === 'size' ? inner.height : undefined);
    const content = formatterOf(box).arrange(box, inner, fit, this);
    const fragment: Fragment = { box, width, height: content.height + inset, children: [] };
    const [left, top] = [insetsOf(box, 'width', room)[0], insetsOf(box, 'height', room)[0]];
    for (const { x, y, fragment: child } of content.children) {
      const shift = (start: string, end: string, whole?: number): number =>
        child.box.style.position === 'sticky'
          ? 0
          : (lengthOf(child.box, start, whole) ?? -(lengthOf(child.box, end, whole) ?? 0));
      const [before, after] = marginsOf(child.box, 'width', inner);
      const mirrored =
        direction === 'rtl' && box.node.plan === undefined
          ? inner.width - x - child.width + before - after
          : x;
      fragment.children.push({
        x: left + mirrored + shift('left', 'right', inner.width),
        y: top + y + shift('top', 'bottom', inner.height),
        fragment: child,
      });
    }
    for (const child of box.positioned) fragment.children.push(this.#position(child, fragment, room));
    return fragment;
  }

  #position(box: Box, parent: Fragment, outer: Room): Place {
    const { style } = parent.box;
    const within = (dimension: Dimension): number =>
      bordersOf(parent.box, dimension).reduce((left, border) => left - border, parent[dimension]);
    const room = { width: within('width'), height: within('height') };
    const edges = (dimension: Dimension): (number | undefined)[] =>
      OFFSETS[dimension].map((side) => lengthOf(box, side, room[dimension]));
    const between = (dimension: Dimension): number | undefined => {
      const [start, end] = edges(dimension);
      return start === undefined || end === undefined || !isAuto(box, dimension)
        ? undefined
        : room[dimension] - start - end - marginAlong(box, dimension, room);
    };
    const fragment = this.lay(box, room, { width: between('width'), height: between('height') });
    const along = (dimension: Dimension): number => {
      const [start, end] = edges(dimension);
      if (start !== undefined || end !== undefined) {
        const span = room[dimension] - (start ?? 0) - (end ?? 0);
        return (
          bordersOf(parent.box, dimension)[0] +
          (start ?? 0) +
          startIn(span, fragment, dimension, start === undefined ? 'end' : 'start', room)
        );
      }
      // With no edge given, it lies where it would as the only child.
      const isMain = (dimension === 'height') === (style.flexDirection?.startsWith('column') === true);
      const alignment = style.display?.endsWith('grid')
        ? dimension === 'width'
          ? alignmentOf(box.style.justifySelf, style.justifyItems)
          : alignmentOf(box.style.alignSelf, style.alignItems)
        : isMain
          ? (style.justifyContent ?? '')
          : alignmentOf(box.style.alignSelf, style.alignItems);
      const span = parent[dimension] - insetAlong(parent.box, dimension, outer);
      return insetsOf(parent.box, dimension, outer)[0] + startIn(span, fragment, dimension, alignment, room);
    };
    return { x: along('width'), y: along('height'), fragment };
  }
}

/** Makes a box the one that its descendants' container units refer to. */
function contain(box: Box, cqw: number | undefined, cqh: number | undefined): void {
  for (const child of [...box.children, ...box.positioned]) {
    child.units = { em: child.units.em, cqw: cqw ?? child.units.cqw, cqh: cqh ?? child.units.cqh };
    const { containerType } = child.style;
    if (containerType !== 'size') contain(child, containerType === 'inline-size' ? undefined : cqw, cqh);
  }
}
