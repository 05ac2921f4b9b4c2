// The `overlay` attribute: a text or a builder's content over a component.
import {
  describeBuilder,
  describeInto,
  isBuilder,
  make,
  optionsIn,
  part,
  textOf,
  warnOnce,
  windowAround,
  type BehaviourKind,
} from '../../arkui/index.js';
import { cornerOf } from '../enums/places.js';
import type { Attribute } from '../tables/entries.js';

const TYPE = 'ComponentOverlay';

const content: BehaviourKind = (widget) => ({
  describe() {
    const [given, options] = widget.draft.argumentsOf('content') ?? [];
    const { x, y } = optionsIn(optionsIn(options).offset);
    part('content', 'Stack', {
      layout: 'stack',
      style: { pointerEvents: isBuilder(given) ? 'auto' : undefined },
    })
      .offset({ x, y })
      .$set('hitTestBehavior', 'None')
      .$children(() => (isBuilder(given) ? describeBuilder(given) : make('text', 'Text', given)));
  },
});

/** It adds a last child to each draft, which is out of the flow. */
const overlaid: BehaviourKind = (widget) => {
  const own = (): number | undefined => widget.content.find(({ draft }) => draft.type === TYPE)?.id;
  let isWanted = false;
  return {
    update() {
      const { draft } = widget;
      const [given, options] = draft.argumentsOf('overlay') ?? [];
      isWanted = isBuilder(given) || textOf(given) !== '';
      if (!isWanted || draft.children.at(-1)?.type === TYPE) return;
      const { align = options === undefined && !isBuilder(given) ? 'Center' : 'TopStart' } =
        optionsIn(options);
      describeInto(draft.children, draft.key, () =>
        part('overlay', TYPE, {
          layout: 'stack',
          behaviour: content,
          style: {
            position: 'absolute',
            inset: '0',
            width: 'auto',
            height: 'auto',
            maxWidth: 'none',
            borderWidth: '0',
            pointerEvents: 'none',
            placeItems: cornerOf(align).join(' ').replaceAll('safe ', ''),
          },
        })
          .$set('hitTestBehavior', 'None')
          .$set('content', given, options),
      );
    },
    decorate(node) {
      if (node.kind !== 'box' && node.kind !== 'button') node.overlay = own();
    },
    laidOut() {
      const { placed } = windowAround(widget);
      const holds = ({ draft, content: inner, id }: typeof widget): boolean =>
        (draft.type === TYPE && placed.has(id)) || inner.some(holds);
      if (isWanted && !holds(widget))
        warnOnce(`An overlay is not drawn on a ${widget.draft.type}. Put both in a Stack.`);
    },
  };
};

export const overlay: Attribute = () => ({ behaviour: overlaid });
