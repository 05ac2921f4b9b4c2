import type { Traits } from '../look/traits.js';
import { $ui } from './compiled.js';
import { currentPlace } from './draft.js';
import type { BehaviourKind } from './instance.js';

type Attribute =
  | 'align'
  | 'alignItems'
  | 'alignSelf'
  | 'attributeModifier'
  | 'backgroundColor'
  | 'border'
  | 'borderRadius'
  | 'clip'
  | 'constraintSize'
  | 'enabled'
  | 'fillColor'
  | 'fontColor'
  | 'fontSize'
  | 'fontWeight'
  | 'height'
  | 'id'
  | 'justifyContent'
  | 'layoutWeight'
  | 'margin'
  | 'maxLines'
  | 'objectFit'
  | 'offset'
  | 'onChange'
  | 'onClick'
  | 'opacity'
  | 'padding'
  | 'position'
  | 'shadow'
  | 'textAlign'
  | 'visibility'
  | 'width';

type OwnTraits = Traits & { behaviour?: BehaviourKind };

export interface Chain extends Record<Attribute, (value: unknown) => Chain> {
  $children(describe: () => void): Chain;
  /** Any attribute, by its name. */
  $set(name: string, ...args: unknown[]): Chain;
  $traits(traits: OwnTraits): Chain;
}

/** Built-in components for the runtime's own screens. Each place in a build needs its own `site`. */
export const make = (site: string, type: string, ...args: unknown[]): Chain =>
  $ui.open(site, type, undefined)(...args) as Chain;

/** A piece that has no entry in the tables. `type` is what a dump of the screen calls it. */
export function part(site: string, type: string, traits: OwnTraits): Chain {
  const chain = make(site, type).$traits(traits);
  const draft = currentPlace().siblings.at(-1);
  if (draft) draft.isPart = true;
  return chain;
}
