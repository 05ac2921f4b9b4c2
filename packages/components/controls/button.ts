import { isResource, optionsIn, pageFollows, textOf, type Style, type Widget } from '../../arkui/index.js';
import { cssLength } from '../../protocol/index.js';
import { nameIn, type EnumName } from '../enums/enums.js';
import { hints, read, type Component } from '../tables/entries.js';
import { fontStyleOf } from '../text/font-attributes.js';
import { fitStyleOf, linesStyleOf } from '../text/paragraph.js';
import { contentModifier, isModified } from './content-modifier.js';
import { ACCENT, finishing, restyle, setVariant, WARNING } from './defaults.js';

const isLabel = (given: unknown): boolean =>
  typeof given === 'string' || typeof given === 'number' || isResource(given);

export function shapeOf(type: string | undefined, radius = '20px'): [under: Style, over: Style] {
  if (type === 'Normal') return [{}, {}];
  return type === 'ROUNDED_RECTANGLE' ? [{ borderRadius: radius }, {}] : [{}, { borderRadius: '999px' }];
}

/** A circle that is given both sides takes the shorter. */
function keepRound({ look }: Widget): void {
  const style: Style = look.style;
  const [across, down] = [style.width, style.height].map((side) => cssLength(side, undefined));
  if (style.width === undefined || style.height === undefined) return;
  look.hasRatio = across !== undefined || down !== undefined || look.hasRatio;
  if (across !== undefined && down !== undefined) style.width = style.height = `${Math.min(across, down)}px`;
  else if (down !== undefined) {
    style.maxWidth ??= style.height;
    delete style.height;
  } else if (across !== undefined) {
    style.maxHeight ??= style.width;
    delete style.width;
  }
}

function finishButton(widget: Widget): void {
  if (isModified(widget)) return;
  const { draft, look } = widget;
  const hasLabel = isLabel(draft.args[0]);
  const options = optionsIn(isLabel(draft.args[0]) || draft.args.length > 1 ? draft.args[1] : draft.args[0]);
  const given = (name: string): unknown => draft.attribute(name) ?? options[name];
  const chosen = (name: string, kind: EnumName): string | undefined => nameIn(kind, given(name));

  const type =
    chosen('type', 'ButtonType') ?? (pageFollows('buttonsAreRectangles') ? 'ROUNDED_RECTANGLE' : 'Capsule');
  const isSmall = chosen('controlSize', 'ControlSize') === 'SMALL';
  const tint = chosen('role', 'ButtonRole') === 'ERROR' ? WARNING : ACCENT;
  const mode = chosen('buttonStyle', 'ButtonStyleMode') ?? 'EMPHASIZED';
  const [under, over] = shapeOf(type, isSmall ? '14px' : '20px');
  const isCircle = type === 'Circle';
  const { width, height, borderRadius = '' } = look.style;
  // A circle's radius gives its size, unless both sides are set.
  if (isCircle && /^[\d.]+px$/.test(borderRadius) && !(width && height))
    over.width = over.height = `${2 * parseFloat(borderRadius)}px`;
  const hasLeastHeight = hasLabel && !look.hasRatio && height === undefined && over.height === undefined;
  restyle(
    widget,
    {
      color: mode === 'EMPHASIZED' ? '#fff' : tint,
      backgroundColor: mode === 'EMPHASIZED' ? tint : mode === 'NORMAL' ? '#1824310d' : undefined,
      fontWeight: '500',
      fontSize: isSmall ? '12px' : undefined,
      // A browser's fonts may be wider than the one that a width was chosen for.
      padding: hasLabel && !isCircle ? `0 ${width ? 2 : isSmall ? 8 : 16}px` : undefined,
      minHeight: hasLeastHeight && !(isCircle && width) ? `${isSmall ? 28 : 40}px` : undefined,
      aspectRatio: isCircle ? '1' : undefined,
      ...under,
    },
    over,
  );
  if (isCircle) keepRound(widget);
  const { overflow } = optionsIn(draft.attribute('labelStyle'));
  const isClipped = /None|Clip/.test(nameIn('TextOverflow', overflow) ?? '');
  setVariant(widget, given('stateEffect') === false && 'still', isClipped && 'clipped');
}

const behaviour = finishing(finishButton);

export const BUTTON: Component = {
  create: (label) => ({
    kind: 'button',
    layout: 'stack',
    text: isLabel(label) ? textOf(label) : undefined,
    behaviour,
  }),
  attributes: {
    ...read('type stateEffect buttonStyle controlSize role'),
    ...hints('minFontScale maxFontScale'),
    labelStyle(given) {
      const { maxLines, minFontSize, maxFontSize, font } = optionsIn(given);
      return {
        style: { ...fontStyleOf(font), ...linesStyleOf(maxLines), ...fitStyleOf(minFontSize, maxFontSize) },
      };
    },
    contentModifier: contentModifier((widget) => ({
      label: isLabel(widget.draft.args[0]) ? textOf(widget.draft.args[0]) : '',
      pressed: false,
      triggerClick: (x: number, y: number) => widget.emit('onClick', { x, y, timestamp: Date.now() }),
    })),
  },
};
