import { make, part, put, type BehaviourKind } from '../../arkui/index.js';
import { read, type Component } from '../tables/entries.js';

const LINE = '#18243133';

const counter: BehaviourKind = (widget) => {
  const button = (sign: string, name: 'Inc' | 'Dec'): unknown =>
    make(name, 'Text', sign)
      .width(32)
      .height('100%')
      .textAlign('Center')
      .enabled(widget.draft.attribute(`enable${name}`) !== false)
      .onClick(() => widget.emit(`on${name}`));
  return {
    describe() {
      button('-', 'Dec');
      const style = {
        height: '100%',
        flex: '1 1 0',
        borderWidth: '0 1px',
        borderColor: LINE,
        overflow: 'clip',
      };
      part('content', 'CounterContent', { layout: 'stack', style }).$children(() =>
        put(...widget.draft.children),
      );
      button('+', 'Inc');
    },
  };
};

export const COUNTER: Component = {
  create: () => ({
    layout: 'row',
    style: { width: '100px', height: '32px', borderWidth: '1px', borderColor: LINE, borderRadius: '4px' },
    behaviour: counter,
  }),
  attributes: read('onInc onDec enableInc enableDec'),
};
