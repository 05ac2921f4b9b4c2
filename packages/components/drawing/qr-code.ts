import { colorOf, numberOf, textOf, type BehaviourKind } from '../../arkui/index.js';
import { read, type Component } from '../tables/entries.js';

/** The platform leaves out the rest. */
const MOST_CHARACTERS = 512;
const SIDE = '240px';

const code: BehaviourKind = (widget) => ({
  update() {
    const { style } = widget.look;
    if (!style.width || !style.height) style.aspectRatio ||= '1';
    if (!style.height) style.width ||= SIDE;
  },
  decorate(node) {
    const { draft, look } = widget;
    const [color = '#000000', given = 1] = [
      colorOf(draft.attribute('color')),
      numberOf(draft.attribute('contentOpacity')),
    ];
    const opacity = given < 0 || given > 1 ? 1 : given;
    node.vector = { paths: [], code: { text: look.text ?? '', color, opacity } };
  },
});

export const QRCode: Component = {
  create: (value) => ({
    kind: 'vector',
    text: textOf(value).slice(0, MOST_CHARACTERS),
    style: { backgroundColor: '#ffffff', overflow: 'clip' },
    behaviour: code,
  }),
  attributes: read('color contentOpacity'),
};
