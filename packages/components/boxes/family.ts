import { optionsIn, textOf } from '../../arkui/index.js';
import { hints, type Family } from '../tables/entries.js';
import { box } from './box.js';
import { Video, VideoController } from './video.js';
import { Web, WebController } from './web.js';
import { XComponent, XComponentController } from './x-component.js';

export const BOXES: Family = {
  title: 'Labelled boxes',
  components: {
    Component3D: {
      lacks: 'Its scene is not drawn.',
      create: () => box('Component3D'),
      attributes: hints(
        'environment customRender shader shaderImageTexture shaderInputBuffer renderWidth renderHeight',
      ),
    },
    FormComponent: {
      lacks: 'It asks for no card.',
      create: (form) => box('FormComponent', textOf(optionsIn(form).name)),
      attributes: hints('moduleName dimension allowUpdate'),
    },
    PluginComponent: {
      lacks: 'Its template is not loaded.',
      create: (options) => box('PluginComponent', textOf(optionsIn(optionsIn(options).template).source)),
    },
    RichText: { lacks: 'Its HTML is not drawn.', create: (content) => box('RichText', textOf(content)) },
    Video,
    Web,
    XComponent,
  },
  globals: { VideoController, WebController, XComponentController },
};
