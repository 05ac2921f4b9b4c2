import { optionsIn, colorOf, imageOf, lengthOf, numberOf, textOf, type Traits } from '../../arkui/index.js';
import { nameIn, oneOf } from '../enums/enums.js';
import { read, css, type Component, type Family } from '../tables/entries.js';
import { FONT_ATTRIBUTES } from './font-attributes.js';

const field = (kind: 'input' | 'textarea', textOption = 'text'): Component => ({
  create(options): Traits {
    const { placeholder, [textOption]: text } = optionsIn(options);
    const style = {
      minHeight: '40px',
      padding: '8px 16px',
      borderRadius: '20px',
      backgroundColor: '#1824310d',
    };
    return { kind, isWide: true, style, placeholder: textOf(placeholder), value: textOf(text) };
  },
  attributes: {
    ...read('onChange onSubmit'),
    type: (value) => ({ inputType: nameIn('InputType', value) }),
    maxLength: (value) => ({ maxLength: numberOf(value) }),
    placeholderColor: css('--placeholder', colorOf),
    caretColor: css('caretColor', colorOf),
    height: (value) => ({ style: { height: lengthOf(value), minHeight: '0' } }),
  },
});

export const TEXT: Family = {
  title: 'Text and images',
  attributes: FONT_ATTRIBUTES,
  components: {
    Text: {
      create: (content) => ({ kind: 'text', text: textOf(content) }),
      attributes: {
        maxLines: css('--lines', (value) => numberOf(value)?.toString()),
        // What maxLines cuts off always ends in an ellipsis.
        textOverflow: () => ({}),
      },
    },
    Span: { create: (content) => ({ kind: 'span', text: textOf(content) }) },
    Image: {
      create: (source) => ({ kind: 'image', image: imageOf(source), style: { objectFit: 'cover' } }),
      attributes: {
        objectFit: css(
          'objectFit',
          oneOf('ImageFit', {
            Contain: 'contain',
            Cover: 'cover',
            Auto: 'contain',
            Fill: 'fill',
            ScaleDown: 'scale-down',
            None: 'none',
          }),
        ),
      },
    },
    TextInput: field('input'),
    TextArea: field('textarea'),
    Search: field('input', 'value'),
  },
};
