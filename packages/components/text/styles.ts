// The values that a StyledString's ranges have. Each keeps what it was given, with lengths in vp.
import { optionsIn } from '../../arkui/index.js';
import { vpOf } from '../controls/defaults.js';

const LENGTHS = /^(fontSize|strokeWidth|textIndent|leadingMargin|paragraphSpacing)$/;

// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- its members are those that it is given
class Members {
  constructor(given?: unknown) {
    for (const [name, value] of Object.entries(optionsIn(given)))
      Reflect.set(this, name, LENGTHS.test(name) ? vpOf(value) : value);
  }
}

const holding = (
  name: string,
  convert = (given: unknown): unknown => given,
): new (given: unknown) => object =>
  class extends Members {
    constructor(given: unknown) {
      super({ [name]: convert(given) });
    }
  };

export class ImageAttachment extends Members {}

export const STYLES = {
  TextStyle: class TextStyle extends Members {},
  DecorationStyle: class DecorationStyle extends Members {},
  GestureStyle: class GestureStyle extends Members {},
  ParagraphStyle: class ParagraphStyle extends Members {},
  BaselineOffsetStyle: holding('baselineOffset', vpOf),
  LetterSpacingStyle: holding('letterSpacing', vpOf),
  LineHeightStyle: holding('lineHeight', vpOf),
  TextShadowStyle: holding('textShadow', (given) => [given].flat()),
  BackgroundColorStyle: holding('textBackgroundStyle'),
  UrlStyle: holding('url'),
  UserDataSpan: class UserDataSpan extends Members {},
  ImageAttachment,
};
