// The system's symbols are a font that softbus lacks, so each is drawn as the system picture of its name.
import { colorOf, imageOf, optionsIn, type Traits } from '../../arkui/index.js';
import { finishing, restyle } from '../controls/defaults.js';
import { css, hints, type Attributes, type Component } from '../tables/entries.js';

const MEDIA_RESOURCE = 20_000;

/** Its name is its id, unless the app gives one, so that it can be clicked with no browser. */
function pictureOf(resource: unknown): Traits {
  const { params } = optionsIn(resource);
  if (!Array.isArray(params)) return { kind: 'image' };
  const name = String(params[0]).split('.').at(-1) ?? '';
  const picture = { ...optionsIn(resource), id: -1, type: MEDIA_RESOURCE, params: [`sys.media.${name}`] };
  return { kind: 'image', key: name, image: imageOf(picture) };
}

const attributes: Attributes = {
  ...hints('renderingStrategy minFontScale maxFontScale'),
  fontColor: css('--fill', (colors) => colorOf([colors].flat()[0])),
};

const sized = finishing((widget) => {
  const size = widget.look.style.fontSize ?? '16px';
  restyle(widget, { width: size, height: size });
});

export const SYMBOL_GLYPH: Component = {
  create: (resource) => ({ ...pictureOf(resource), style: { objectFit: 'contain' }, behaviour: sized }),
  attributes,
};

export const SYMBOL_SPAN: Component = {
  create: (resource) => ({
    ...pictureOf(resource),
    style: { display: 'inline-block', width: '1em', height: '1em', verticalAlign: '-0.15em' },
  }),
  attributes,
};
