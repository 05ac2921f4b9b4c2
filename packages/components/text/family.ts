import type { Family } from '../tables/entries.js';
import { FIELD_CONTROLLERS } from './fields/field-controllers.js';
import { FIELDS } from './fields/fields.js';
import { RICH_EDITOR, RichEditorController, RichEditorStyledStringController } from './fields/rich-editor.js';
import { FONT_ATTRIBUTES } from './font-attributes.js';
import { HYPERLINK } from './hyperlink.js';
import { IMAGE_ANIMATOR } from './images/image-animator.js';
import { ColorFilter, IMAGE, IMAGE_SPAN } from './images/image.js';
import { MARQUEE } from './marquee.js';
import { MutableStyledString, StyledString } from './styled-string.js';
import { STYLES } from './styles.js';
import { SYMBOL_GLYPH, SYMBOL_SPAN } from './symbols.js';
import { TEXT_CLOCK, TextClockController } from './text-clock.js';
import { TEXT_TIMER, TextTimerController } from './text-timer.js';
import { CONTAINER_SPAN, SPAN, TEXT_COMPONENT, TextController } from './text.js';

export const TEXT: Family = {
  title: 'Text, images and fields',
  attributes: FONT_ATTRIBUTES,
  components: {
    Text: TEXT_COMPONENT,
    Span: SPAN,
    ImageSpan: IMAGE_SPAN,
    ContainerSpan: CONTAINER_SPAN,
    SymbolGlyph: SYMBOL_GLYPH,
    SymbolSpan: SYMBOL_SPAN,
    Hyperlink: HYPERLINK,
    Marquee: MARQUEE,
    TextClock: TEXT_CLOCK,
    TextTimer: TEXT_TIMER,
    Image: IMAGE,
    ImageAnimator: IMAGE_ANIMATOR,
    ...FIELDS,
    RichEditor: RICH_EDITOR,
  },
  globals: {
    TextController,
    StyledString,
    MutableStyledString,
    ...STYLES,
    TextClockController,
    TextTimerController,
    ColorFilter,
    ...FIELD_CONTROLLERS,
    RichEditorController,
    RichEditorStyledStringController,
  },
};
