import { TwoWay, type BehaviourKind } from '../../arkui/index.js';
import { read, type Attributes } from '../tables/entries.js';
import { scrollingAround } from './scrolling.js';

/** In a List or a Grid that is `multiSelectable`, a click selects an item or lets it go. */
const selection: BehaviourKind = (widget) => {
  let [given, isSelected] = [false, false];
  return {
    update() {
      const value = widget.draft.attribute('selected');
      const next = (value instanceof TwoWay ? value.value : value) === true;
      if (next !== given) isSelected = given = next;
    },
    handle({ type }) {
      if (type !== 'click' || widget.draft.attribute('selectable') === false) return false;
      if (scrollingAround(widget)?.widget.draft.attribute('multiSelectable') !== true) return false;
      isSelected = !isSelected;
      widget.look.write?.(isSelected);
      widget.emit('onSelect', isSelected);
      return false;
    },
  };
};

export const SELECTION_ATTRIBUTES: Attributes = read('selectable selected onSelect', selection);
