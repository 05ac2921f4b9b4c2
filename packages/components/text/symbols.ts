// The system's symbols are a font that softbus lacks, so a character of like meaning stands in for each.
import { colorOf, optionsIn, textOf } from '../../arkui/index.js';
import { css, hints, type Attributes, type Component } from '../tables/entries.js';

/** The first whose words are in the symbol's name counts. */
const STAND_INS =
  `chevron_left=‹ chevron_backward=‹ chevron_right=› chevron_forward=› chevron_up=˄ chevron_down=˅
  arrow_left=← arrow_right=→ arrow_up=↑ arrow_down=↓ arrowtriangle_down=▾ arrowtriangle_up=▴ counterclockwise=↺
  clockwise=↻ repeat=↻ shuffle=⇄ star_fill=★ star=☆ heart_fill=♥ heart=♡ checkmark=✓ xmark=✕ plus=+ minus=−
  magnifyingglass=⌕ gearshape=⚙ house=⌂ trash=⌫ pencil=✎ envelope=✉ message=✉ phone=☎ play=▶ pause=‖ forward=»
  backward=« music=♪ speaker=♪ mic=♪ clock=◷ timer=◷ alarm=◷ calendar=▦ grid=⁙ more=⋯ ellipsis=⋯ list=☰ line=☰ doc=▤
  folder=▭ picture=▣ camera=◉ eye=◉ person=☺ info=ⓘ questionmark=? exclamationmark=! share=↗ paperplane=➤ download=↓
  sun=☀ moon=☾ cloud=☁ flag=⚑ bolt=ϟ link=∞ cut=✂ lock=⚿ wifi=≋ circle=○`
    .split(/\s+/)
    .map((pair) => pair.split('='));

function characterOf(resource: unknown): string {
  const { params } = optionsIn(resource);
  if (!Array.isArray(params)) return '';
  // This says in the log that the symbol is not the system's own.
  textOf(resource);
  const name = `_${String(params[0]).split('.').at(-1) ?? ''}_`;
  return STAND_INS.find(([words = '']) => name.includes(`_${words}_`))?.[1] ?? '▢';
}

const attributes: Attributes = {
  ...hints('renderingStrategy minFontScale maxFontScale'),
  fontColor: css('color', (colors) => colorOf([colors].flat()[0])),
};

const symbol = (kind: 'text' | 'span', style = {}): Component => ({
  create: (resource) => ({ kind, text: characterOf(resource), style }),
  attributes,
});

export const SYMBOL_GLYPH = symbol('text', { minWidth: '1em', lineHeight: '1', textAlign: 'center' });
export const SYMBOL_SPAN = symbol('span');
