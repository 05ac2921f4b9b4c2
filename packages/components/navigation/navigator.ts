import { environment, textOf, type BehaviourKind } from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import { nameIn } from '../enums/enums.js';
import { read, type Component } from '../tables/entries.js';
import { changes, isOwnClick, optionOf, settingOf } from './reading.js';

const navigator: BehaviourKind = (widget) => {
  const isNewState = changes();
  const given = (name: string): unknown => settingOf(widget, name) ?? optionOf(widget, name);

  function go(): void {
    const [type, params] = [nameIn('NavigationType', given('type')), given('params')];
    const way = type === 'Back' || type === 'Replace' ? type : 'Push';
    environment().route?.(way, textOf(given('target')), isObject(params) ? params : undefined);
  }

  return {
    update() {
      const isActive = settingOf(widget, 'active') === true;
      if (isNewState(isActive) && isActive) go();
    },
    handle(event) {
      if (!isOwnClick(widget, event)) return false;
      go();
      return !widget.draft.attribute('onClick');
    },
  };
};

export const NAVIGATOR: Component = {
  create: () => ({ layout: 'stack', node: { isClickable: true }, behaviour: navigator }),
  attributes: read('active type target params'),
};
