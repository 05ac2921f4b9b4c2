// A custom component that measures and places its children itself. Their sizes are estimates.
import { callHandler, lengthOf, numberOf, optionsIn, type Placed, type Widget } from '../../arkui/index.js';
import { cssLength } from '../../protocol/index.js';
import { edgesIn, sizeAlone, type Size } from './alone.js';
import { DIMENSIONS, type Frame } from './frame.js';

const CALLBACKS = ['onMeasureSize', 'onPlaceChildren', 'onMeasure', 'onLayout'];

export function laysOutItself({ instance }: Widget): boolean {
  const struct = instance?.struct;
  return struct !== undefined && CALLBACKS.some((name) => name in struct);
}

/** Has the members of Measurable, of Layoutable, and of the older LayoutChild. */
function childFor({ node }: Placed, all: Map<number, Placed>, room: Size, constraint: object): object {
  const { style } = node;
  const edges = (name: string) => (): object => edgesIn(style[name]);
  const limitsIn = (given: unknown): Record<string, string> =>
    Object.fromEntries(
      ['minWidth', 'maxWidth', 'minHeight', 'maxHeight'].flatMap((name) => {
        const limit = cssLength(
          lengthOf(optionsIn(given)[name]),
          name.endsWith('Width') ? room.width : room.height,
        );
        // A child's own size overrules the constraint.
        const hasOwn = style[name.slice(3).toLowerCase()]?.endsWith('px');
        return limit === undefined || hasOwn ? [] : [[name, `${limit}px`]];
      }),
    );
  const own = { ...style };
  const child = {
    uniqueId: node.id,
    name: node.type,
    id: node.key ?? String(node.id),
    constraint,
    position: { x: 0, y: 0 },
    borderInfo: {
      borderWidth: edges('borderWidth')(),
      margin: edges('margin')(),
      padding: edges('padding')(),
    },
    measureResult: { width: 0, height: 0 },
    getMargin: edges('margin'),
    getPadding: edges('padding'),
    getBorderWidth: edges('borderWidth'),
    measure(given: unknown): Size {
      const limits = limitsIn(given);
      const size = sizeAlone({ ...node, style: own }, all, room, limits);
      Object.assign(style, { maxWidth: `${room.width}px` }, limits);
      for (const dimension of DIMENSIONS)
        if (own[dimension]?.includes('%')) style[dimension] = `${size[dimension]}px`;
      return (child.measureResult = size);
    },
    layout(given: unknown): void {
      const { x, y } = optionsIn(optionsIn(given).position ?? given);
      [style.left, style.top] = [lengthOf(x) ?? '0', lengthOf(y) ?? '0'];
    },
  };
  return child;
}

export function layOutItself(
  { instance }: Widget,
  { style }: Frame,
  children: Placed[],
  all: Map<number, Placed>,
  room: Size,
): void {
  const struct = optionsIn(instance?.struct);
  const call = (name: string, ...args: unknown[]): unknown => {
    const method = struct[name];
    return typeof method === 'function' ? callHandler(method.bind(struct), ...args) : undefined;
  };
  const constraint = { minWidth: 0, minHeight: 0, maxWidth: room.width, maxHeight: room.height };
  const given = children.map((child) => childFor(child, all, room, constraint));
  const info = {
    ...room,
    borderWidth: edgesIn(style.borderWidth),
    margin: edgesIn(style.margin),
    padding: edgesIn(style.padding),
  };
  if (!('onMeasureSize' in struct || 'onMeasure' in struct))
    for (const child of given) callHandler(optionsIn(child).measure, constraint);
  call('onMeasure', given, constraint);
  const result = optionsIn(call('onMeasureSize', info, given, constraint));
  for (const dimension of DIMENSIONS) {
    const size = numberOf(result[dimension]);
    if (size !== undefined) [style[dimension], info[dimension]] = [`${size}px`, size];
  }
  if (!('onPlaceChildren' in struct || 'onLayout' in struct)) return;
  style.placeItems = 'start';
  call('onLayout', given, constraint);
  call('onPlaceChildren', info, given, constraint);
}
