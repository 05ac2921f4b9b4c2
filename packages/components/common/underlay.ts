// `background` with a builder.
import {
  describeBuilder,
  Instance,
  optionsIn,
  part,
  warnOnce,
  type BehaviourKind,
  type Widget,
} from '../../arkui/index.js';
import { alignmentOf } from './place.js';

const instances = new WeakMap<Widget, Instance>();

export const underlaysOf = (widget: Widget): Widget[] => instances.get(widget)?.roots ?? [];

function describe({ draft, look }: Widget): void {
  if (look.kind !== undefined && look.kind !== 'box') {
    warnOnce(`A builder is not drawn as the background of ${draft.type}. Put both in a Stack.`);
    return;
  }
  const [content, options] = draft.argumentsOf('background') ?? [];
  const placeItems = alignmentOf(optionsIn(options).align).join(' ');
  const style = { position: 'absolute', inset: '0', zIndex: '-1', pointerEvents: 'none', placeItems };
  part('background', 'Background', { layout: 'stack', style }).$children(() => describeBuilder(content));
}

export const underlay: BehaviourKind = (widget) => {
  const instance = new Instance(widget.owner.surface, () => describe(widget), widget.owner, widget);
  instances.set(widget, instance);
  return {
    update: () => instance.build(),
    restyle: (style) => void (style.isolation = 'isolate'),
    dispose() {
      instance.dispose();
      instances.delete(widget);
    },
  };
};
