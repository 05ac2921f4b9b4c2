// Paints the pictures that a node has as its background and on its border.
import { loadImage } from './controls.js';
import type { EffectKind } from './effects.js';
import { pictureIn } from './safe-style.js';

const painting = (
  member: 'backgroundImage' | 'borderImage',
  property: 'backgroundImage' | 'borderImageSource',
): EffectKind => ({
  isFor: (node) => node[member] !== undefined,
  start(element, state) {
    const own = (): string => state.nodes.get(Number(element.dataset.node))?.style[property] ?? '';
    let wanted: string | undefined;
    let painted = '';
    return {
      update(node) {
        const name = (wanted = node[member] ?? '');
        void loadImage(state, name).then((url) => {
          if (name !== wanted) return;
          const under = member === 'backgroundImage' ? own() : '';
          // A picture may be megabytes long, so it is set only when something has changed.
          if (painted === name + under && element.style[property].startsWith('image-set')) return;
          painted = name + under;
          element.style[property] = [url && pictureIn(url), under].filter(Boolean).join();
        });
      },
      dispose() {
        wanted = undefined;
        element.style[property] = own();
      },
    };
  },
});

export const PICTURES = [
  painting('backgroundImage', 'backgroundImage'),
  painting('borderImage', 'borderImageSource'),
];
