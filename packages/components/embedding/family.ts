import { environment, type BehaviourKind } from '../../arkui/index.js';
import { read, type Component, type Family } from '../tables/entries.js';
import { FORM_LINK } from './form-link.js';
import { NODE_CONTAINER } from './node-container.js';

/** Runs the UI extension that its Want names, in place of any other. */
const extension: BehaviourKind = (widget) => {
  let running: { want: string; end?: () => void } | undefined;
  return {
    update() {
      const [want] = widget.draft.args;
      if (running?.want === JSON.stringify([want])) return;
      running?.end?.();
      const end = environment().embed?.(want, (event, value) => widget.emit(event, value));
      running = { want: JSON.stringify([want]), end };
    },
    dispose: () => running?.end?.(),
  };
};

const embedding = (placeholder: string): Component => ({
  create: () => ({ layout: 'column', placeholder, behaviour: extension }),
  attributes: read('onRemoteReady onReceive onResult onRelease onError onTerminated'),
});

export const EMBEDDING: Family = {
  title: 'Embedding',
  components: {
    FormLink: FORM_LINK,
    NodeContainer: NODE_CONTAINER,
    UIExtensionComponent: embedding('UIExtensionComponent'),
    EmbeddedComponent: embedding('EmbeddedComponent'),
  },
};
