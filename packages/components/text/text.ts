import { colorOf, lengthOf, optionsIn, put, textOf, aroundOf, warnOnce } from '../../arkui/index.js';
import type { BehaviourKind, Style, Widget } from '../../arkui/index.js';
import { finishing, restyle, setVariant } from '../controls/defaults.js';
import { nameIn, valueIn } from '../enums/enums.js';
import { css, hints, read, type Attributes, type Component } from '../tables/entries.js';
import { Bindings, warnOfNoEffect } from './controllers.js';
import { fitStyleOf, linesStyleOf, PARAGRAPH_ATTRIBUTES } from './paragraph.js';
import { describeStyled, paragraphStyleOf } from './styled-spans.js';
import { StyledString } from './styled-string.js';

/** What is cut off ends in an ellipsis only if the app says so. */
const paragraph = finishing((widget) => {
  const { draft } = widget;
  const overflow = nameIn('TextOverflow', optionsIn(draft.attribute('textOverflow')).overflow);
  const isStill = optionsIn(draft.attribute('marqueeOptions')).start === false;
  const isRunning = overflow === 'MARQUEE';
  restyle(widget, {}, fitStyleOf(draft.attribute('minFontSize'), draft.attribute('maxFontSize')));
  if (isRunning) restyle(widget, {}, linesStyleOf(1));
  if (nameIn('TextHeightAdaptivePolicy', draft.attribute('heightAdaptivePolicy')) === 'MIN_FONT_SIZE_FIRST')
    restyle(widget, {}, { '--fit-lines': '1' });
  // A height in lines is right only where all the letters have one size.
  const isClipped = overflow !== 'Ellipsis' && '--lines' in widget.look.style && draft.children.length === 0;
  setVariant(widget, isRunning ? (isStill ? 'unbroken' : 'running') : isClipped && 'clipped');
});

const shown = new WeakMap<object, StyledString>();
const bindings = new Bindings<Widget>();

export class TextController {
  /** The browser's own menu is the only one, and closes by itself. */
  closeSelectionMenu(): void {}

  setStyledString(value: unknown): void {
    if (!(value instanceof StyledString)) return warnOnce('setStyledString takes a StyledString.');
    shown.set(this, value.subStyledString(0));
    bindings.of(this)?.redraw();
  }

  getLayoutManager(): undefined {
    warnOfNoEffect('getLayoutManager', 'only the browser knows where the letters are');
  }
}

const controlled: BehaviourKind = (widget) => {
  const controller = (): object => optionsIn(optionsIn(widget.draft.args[1]).controller);
  return {
    update: () => bindings.bind(widget, controller()),
    describe() {
      const styled = shown.get(controller());
      if (styled) describeStyled(styled);
      else put(...widget.draft.children);
    },
    decorate(node) {
      const styled = shown.get(controller());
      if (!styled) return;
      node.text = undefined;
      const [first] = styled.getStyles(0, styled.length, valueIn('StyledStringKey', 'PARAGRAPH_STYLE'));
      Object.assign(node.style, paragraphStyleOf(first?.styledValue));
    },
    dispose: () => bindings.bind(widget),
  };
};

const raised = (given: unknown): Style => ({ verticalAlign: lengthOf(given) });

export const TEXT_ATTRIBUTES: Attributes = {
  ...PARAGRAPH_ATTRIBUTES,
  ...read('textOverflow minFontSize maxFontSize heightAdaptivePolicy marqueeOptions', paragraph),
  ...hints('draggable privacySensitive optimizeTrailingSpace textSelectable'),
  maxLines: (lines) => ({ style: linesStyleOf(lines), behaviour: paragraph }),
  baselineOffset: css('--raise', lengthOf),
  copyOption: css('userSelect', (given) => (nameIn('CopyOptions', given) === 'None' ? undefined : 'text')),
};

export const TEXT_COMPONENT: Component = {
  create: (content, options) => ({
    kind: 'text',
    text: textOf(content),
    behaviour: optionsIn(options).controller ? controlled : undefined,
  }),
  attributes: TEXT_ATTRIBUTES,
};

export const SPAN_ATTRIBUTES: Attributes = {
  baselineOffset: (given) => ({ style: raised(given) }),
  textBackgroundStyle(given) {
    const { color, radius } = optionsIn(given);
    const corners = ['topLeft', 'topRight', 'bottomRight', 'bottomLeft'];
    return {
      style: { backgroundColor: colorOf(color), borderRadius: aroundOf(radius, lengthOf, '0', corners) },
    };
  },
};

export const SPAN: Component = {
  create: (content) => ({ kind: 'span', text: textOf(content) }),
  attributes: SPAN_ATTRIBUTES,
};

const textIn = ({ look, content }: Widget): string => look.text ?? content.map(textIn).join('');

/** Those who read a Text look no deeper than its own spans. */
const container: BehaviourKind = (widget) => ({ decorate: (node) => void (node.text = textIn(widget)) });

export const CONTAINER_SPAN: Component = {
  create: () => ({ kind: 'span', behaviour: container }),
  attributes: SPAN_ATTRIBUTES,
};
