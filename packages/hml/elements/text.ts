import { make, part, type Chain } from '../../arkui/index.js';
import type { HmlDeclarations } from '../../protocol/index.js';
import { fire } from '../tree/events.js';
import { SVG_TEXT_ATTRIBUTES } from './graphics/svg.js';
import { withOptional, type ElementKinds, type View } from './kind.js';

export const TEXT_DEFAULTS: HmlDeclarations = { 'font-size': '30px', color: '#e5000000' };

/** What `max-lines` cuts off always ends in an ellipsis, and a font keeps the size that it was given. */
export const TEXT_STYLES = 'text-overflow allow-scale';

export function textBox({ element, inside }: View, text = element.text('value')): Chain {
  const spans = element.childrenNamed('span');
  return part(element.key, element.name, {
    kind: 'text',
    text: spans.length > 0 ? undefined : text,
  }).$children(() => inside(spans));
}

export const TEXTS: ElementKinds = {
  text: {
    attributes: SVG_TEXT_ATTRIBUTES,
    styles: TEXT_STYLES,
    inherits: true,
    defaults: TEXT_DEFAULTS,
    draw: (view) => textBox(view),
  },
  span: {
    attributes: 'value',
    draw({ element, inside }) {
      if (element.children.length === 0)
        return part(element.key, 'span', { kind: 'span', text: element.text('value') });
      inside();
      return undefined;
    },
  },
  image: {
    attributes: 'src alt',
    events: 'complete error',
    styles: 'fit-original-size',
    defaults: { 'object-fit': 'cover' },
    draw({ element, style, declared }) {
      if (element.parent?.name !== 'div' || (style.width?.endsWith('px') && style.height?.endsWith('px')))
        style.flexShrink = '0';
      if (!style.height) style.maxHeight ??= '100%';
      const source = element.image(element.value('src')) ?? element.image(element.value('alt'));
      const tell = (type: string): unknown =>
        element.handles(type)
          ? ({ width = 0, height = 0 }: Record<string, unknown>) => fire(element, type, { width, height })
          : undefined;
      return withOptional(make(element.key, 'Image', source), {
        fitOriginalSize: declared['fit-original-size'] === 'true' || undefined,
        onComplete: tell('complete'),
        onError: tell('error'),
      });
    },
  },
};
