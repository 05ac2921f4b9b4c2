import type { Chain } from '../../arkui/index.js';
import type { Options } from './values.js';

export const SHADOW = { radius: 24, color: '#33000000', offsetY: 4 };

/** Sets those attributes that have a value. */
export function styled(chain: Chain, attributes: Options): Chain {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== null) chain.$set(name, value);
  return chain;
}

/** The border and shadow that the options of any dialog or sheet may ask for. */
export const framed = (chain: Chain, { borderWidth, borderColor, borderStyle, shadow }: Options): Chain =>
  styled(chain, { borderWidth, borderColor, borderStyle, shadow });
