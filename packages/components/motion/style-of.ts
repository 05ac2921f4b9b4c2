import { Draft, type Widget } from '../../arkui/index.js';

/** The CSS that these attributes alone would give a widget. */
export function styleOf({ owner }: Widget, attributes: Draft['attributes']): Record<string, string> {
  const draft = new Draft('', '');
  draft.isPart = true;
  draft.attributes.push(...attributes);
  return owner.surface.read(draft).look.style;
}
