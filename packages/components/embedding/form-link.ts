import { environment, warnOnce, type BehaviourKind } from '../../arkui/index.js';
import { isOwnClick } from '../navigation/reading.js';
import type { Component } from '../tables/entries.js';

const link: BehaviourKind = (widget) => ({
  handle(event) {
    if (!isOwnClick(widget, event)) return false;
    const { postCardAction } = environment();
    if (postCardAction) postCardAction(widget.draft.args[0]);
    else warnOnce('A FormLink does nothing outside a card.');
    return !widget.draft.attribute('onClick');
  },
});

export const FORM_LINK: Component = {
  create: () => ({ layout: 'stack', node: { isClickable: true }, behaviour: link }),
};
