import { windowAround, type BehaviourKind } from '../../arkui/index.js';
import { hints, read, type Attributes } from '../tables/entries.js';
import { enrol, giveFocus, hasFocus, requestFocus, showFocus, takesFocus } from './focus.js';
import { pressKey } from './keys.js';

const focusing: BehaviourKind = (widget) => {
  let wasDefault = false;
  return {
    dispose: enrol(widget),
    update() {
      const isDefault = widget.draft.attribute('defaultFocus') === true;
      if (isDefault && !wasDefault) widget.owner.surface.later(() => giveFocus(widget));
      wasDefault ||= isDefault;
    },
    decorate(node) {
      showFocus(widget, node);
      node.takesKeys = Boolean(widget.draft.attribute('onKeyEvent') ?? widget.draft.attribute('onKeyPreIme'));
    },
    handle(event) {
      const target = windowAround(widget).placed.get(event.id)?.widget ?? widget;
      if (event.type === 'key') pressKey(target, event);
      else if (event.type === 'focus') giveFocus(target, false);
      else if (event.type === 'click' && widget.draft.attribute('focusOnTouch') === true)
        if (!hasFocus(widget) && (takesFocus(widget) || target !== widget)) giveFocus(widget);
      return event.type === 'key' || event.type === 'focus';
    },
  };
};

export const FOCUS_ATTRIBUTES: Attributes = {
  ...read('focusable defaultFocus focusOnTouch onFocus onBlur onKeyEvent onKeyPreIme', focusing),
  ...read('groupDefaultFocus'),
  ...hints('focusBox'),
};

export const focusControl = { requestFocus: (key: unknown): boolean => requestFocus(key) === undefined };
