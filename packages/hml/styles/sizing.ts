// Bridges the differences between the platform's layout and CSS's.
import { environment, pageFollows, type Style } from '../../arkui/index.js';
import { SIDES } from './properties.js';

export type Flow = 'row' | 'column' | 'stack' | 'grid';

/** The room that an element gives its children. */
export interface Room {
  /** In vp. Where it has no size of its own, those of the nearest that has. */
  width: number;
  height: number;
  /** Whether CSS can refer a percentage to its height. */
  hasHeight: boolean;
  flow: Flow;
  /** It scrolls rather than squeezes them. */
  scrolls?: boolean;
  /** Its items follow each other, whatever their positions say. */
  isList?: boolean;
  /** It is no `div`, so one inside it takes its whole width. */
  isItem?: boolean;
}

/** How an element without a size takes one. */
export interface Appetite {
  flow?: Flow;
  /** It takes all the room that is left, as a list does. */
  fills?: boolean;
  /** In older apps it takes what there is along its flow, unless its parent flows the same way. */
  isFlex?: boolean;
  /** Whether its content asks for all the room that it may take. */
  claims?(axis: 'width' | 'height'): boolean;
}

const isPercent = (length: string | undefined): length is string => length?.endsWith('%') === true;

function vpOf(length: string | undefined, whole: number): number | undefined {
  const amount = parseFloat(length ?? '');
  return Number.isNaN(amount) ? undefined : isPercent(length) ? (amount * whole) / 100 : amount;
}

export const screenRoom = (): Room => ({ ...environment().screen, hasHeight: true, flow: 'stack' });

/** Gives the four sides in vp. A percentage above or below is one of the height. */
function joinSides(style: Style, name: 'margin' | 'padding', room: Room): number[] {
  const given = SIDES.map((side) => style[name + side]);
  const sizes = given.map((each, at) => vpOf(each, at % 2 === 0 ? room.height : room.width) ?? 0);
  for (const side of SIDES) Reflect.deleteProperty(style, name + side);
  if (given.some(Boolean))
    style[name] = given
      .map((each, at) => (each === 'auto' ? each : sizes[at] ? `${sizes[at]}px` : '0'))
      .join(' ');
  if (style[name]?.includes('auto')) style.maxWidth ??= '100%';
  return sizes;
}

function position(style: Style, room: Room): void {
  if (room.isList && style.position === 'absolute')
    for (const name of ['position', 'left', 'top', 'right', 'bottom']) Reflect.deleteProperty(style, name);
  if (room.flow === 'stack' && style.position !== 'fixed') {
    // In a stack, offsets count from its edges whatever it aligns to.
    if ((style.right && !style.left) || (style.bottom && !style.top)) style.position = 'absolute';
    if (style.left) style.justifySelf = 'start';
    if (style.top) style.alignSelf = 'start';
  }
  if (style.position !== 'absolute' && style.position !== 'fixed') return;
  if (!style.right) style.left ??= '0';
  if (!style.bottom) style.top ??= '0';
}

function takeRoom(style: Style, room: Room, appetite: Appetite): void {
  const { flow, fills, isFlex } = appetite;
  const wraps = 'claims' in appetite && pageFollows('divsWrapTheirContent');
  const isSpread = style.justifyContent?.startsWith('space') === true || style.flexWrap === 'wrap';
  const grows = Number(style.flexGrow) > 0;
  const takesWidth =
    isFlex &&
    !style.width &&
    (flow === 'grid' || (flow === 'row' && (room.flow !== 'row' || room.isItem === true || isSpread))) &&
    (!wraps || flow === 'grid' || isSpread || room.isItem === true || appetite.claims?.('width'));
  if ((fills || takesWidth) && !(grows && room.flow === 'row') && !(style.aspectRatio && style.height))
    style.width ??= '100%';
  const across = room.flow === 'column' ? 'alignSelf' : room.flow === 'stack' ? 'justifySelf' : undefined;
  if (across && !style.width && !style.maxWidth && !style.position && appetite.claims?.('width'))
    style[across] ??= 'stretch';
  if (style.height || style.aspectRatio || !room.hasHeight) return;
  if (!fills && !style.position && !room.isList && appetite.claims?.('height')) {
    if (room.flow === 'column') style.flexGrow ??= '1';
    else style.height = '100%';
    return;
  }
  if (room.flow === 'column') {
    if (fills)
      Object.assign(
        style,
        room.scrolls && !grows ? { flex: '1 1 0%', minHeight: '30%' } : { flexGrow: style.flexGrow ?? '1' },
      );
  } else if (fills || (isFlex && flow === 'column' && !style.position && (!wraps || isSpread)))
    style.height = '100%';
}

/** Changes the style so that a browser lays it out as a device would, and gives the room inside. */
export function fit(style: Style, room: Room, appetite: Appetite): Room {
  for (const size of ['width', 'height']) if (style[size] === 'auto') Reflect.deleteProperty(style, size);
  position(style, room);
  takeRoom(style, room, appetite);
  const [, marginRight = 0, , marginLeft = 0] = joinSides(style, 'margin', room);
  const [top = 0, right = 0, bottom = 0, left = 0] = joinSides(style, 'padding', room);
  const [width, height] = [vpOf(style.width, room.width), vpOf(style.height, room.height)];
  const grows = room.flow === 'column' && room.hasHeight && (Number(style.flexGrow) > 0 || 'flex' in style);
  const isAlongRoom =
    room.flow === 'column' ? isPercent(style.height) && parseFloat(style.height) >= 100 : true;
  if ((room.flow === 'row' || room.flow === 'column') && !('flex' in style))
    style.flexShrink ??=
      !room.scrolls || (room.flow === 'column' && room.hasHeight && isAlongRoom) ? '1' : '0';
  if (room.flow === 'column' && (grows || isPercent(style.height))) style.minHeight ??= '0';
  if (!room.hasHeight) {
    for (const name of ['height', 'minHeight', 'maxHeight', 'top', 'bottom'])
      if (isPercent(style[name])) style[name] = `${vpOf(style[name], room.height) ?? 0}px`;
  }
  const outerWidth = Math.min(width ?? Infinity, room.width - marginLeft - marginRight);
  const outerHeight = height ?? (style.aspectRatio && width ? width / Number(style.aspectRatio) : undefined);
  const hasHeight = style.height !== undefined || grows;
  // A row would stretch it out of its proportions.
  if (style.aspectRatio && style.width && !hasHeight)
    Object.assign(style, { height: 'fit-content', minHeight: '0' });
  return {
    width: Math.max(0, outerWidth - left - right),
    height: Math.max(0, (outerHeight ?? room.height) - top - bottom),
    hasHeight,
    flow: appetite.flow ?? 'stack',
    scrolls: style.overflow === 'auto',
  };
}
