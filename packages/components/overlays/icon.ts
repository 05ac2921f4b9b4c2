import { imageOf, make, optionsIn, type Chain } from '../../arkui/index.js';
import { styled } from './panel.js';

const SYMBOL_RESOURCE = 40_000;

const isSymbol = (source: unknown): boolean =>
  optionsIn(source).type === SYMBOL_RESOURCE || Boolean(optionsIn(source).applyNormalAttribute);

export const isIcon = (source: unknown): boolean => isSymbol(source) || imageOf(source) !== undefined;

/** An image, a symbol's resource or a SymbolGlyphModifier. */
export function drawIcon(site: string, source: unknown, size = 24, color?: unknown): Chain | undefined {
  if (!source) return undefined;
  const { applyNormalAttribute } = optionsIn(source);
  if (!isSymbol(source))
    return styled(make(site, 'Image', source).width(size).height(size).objectFit('Contain'), {
      fillColor: color,
    });
  const glyph = make(site, 'SymbolGlyph', applyNormalAttribute ? optionsIn(source).source : source).fontSize(
    size,
  );
  if (color !== undefined) glyph.fontColor([color]);
  return applyNormalAttribute ? glyph.attributeModifier(source) : glyph;
}
