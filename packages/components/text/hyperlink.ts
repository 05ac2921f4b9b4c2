import { colorOf, environment, make, put, textOf, type BehaviourKind } from '../../arkui/index.js';
import { ACCENT } from '../controls/defaults.js';
import { hints, read, type Component } from '../tables/entries.js';

const hyperlink: BehaviourKind = (widget) => ({
  describe() {
    const { args, children } = widget.draft;
    if (children.length > 0) return put(...children);
    make('label', 'Text', textOf(args[1]) || args[0])
      .fontColor(ACCENT)
      .$traits({ style: { color: colorOf(widget.draft.attribute('color')) } });
  },
  handle({ type }) {
    const address = textOf(widget.draft.args[0]).slice(0, 200);
    if (type === 'click')
      environment().warn(`The link to ${address} is not opened: a device here has no browser.`);
    return false;
  },
});

export const HYPERLINK: Component = {
  create: () => ({ layout: 'stack', node: { isClickable: true }, behaviour: hyperlink }),
  attributes: { ...read('color'), ...hints('draggable') },
};
