import {
  colorOf,
  describeBuilder,
  optionsIn,
  pageFollows,
  textOf,
  type BehaviourKind,
} from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { members, read, type Component } from '../tables/entries.js';
import { check, followChecks, reportAppChange, wasChangedByApp } from './change.js';
import { sizeAsMark } from './checkbox.js';
import { contentModifier, describeModified, isModified } from './content-modifier.js';
import { optionsOf, setVariant } from './defaults.js';
import { groupOf, joinGroup, leaveGroup } from './groups.js';

const radio: BehaviourKind = (widget) => {
  function excludeOthers(): void {
    if (widget.value) for (const other of groupOf(widget, 'Radio')) if (other !== widget) check(other, false);
  }
  const indicator = (): string =>
    nameIn('RadioIndicatorType', optionsOf(widget).indicatorType) ??
    (pageFollows('radiosShowTicks') ? 'TICK' : 'DOT');
  followChecks(widget, () => {
    excludeOthers();
    widget.emit('onChange', widget.value);
  });
  return {
    update() {
      const [isNew, isChanged] = [joinGroup(widget), wasChangedByApp(widget)];
      if ((isNew || isChanged) && widget.value) widget.owner.surface.later(excludeOthers);
      if (isChanged) reportAppChange(widget);
      sizeAsMark(widget);
      setVariant(widget, 'round', indicator().toLowerCase());
    },
    describe() {
      const { value, indicatorBuilder } = optionsOf(widget);
      const triggerChange = (isChecked: unknown): void => check(widget, Boolean(isChecked));
      if (isModified(widget)) describeModified(widget, { value, checked: widget.value, triggerChange });
      else if (widget.value && indicator() === 'CUSTOM') describeBuilder(indicatorBuilder);
    },
    dispose: () => leaveGroup(widget),
  };
};

export const RADIO: Component = {
  create: (options) => ({
    kind: 'radio',
    value: false,
    group: textOf(optionsIn(options).group),
    behaviour: radio,
  }),
  attributes: {
    ...read('onChange'),
    checked: (value) => ({ value: Boolean(value) }),
    radioStyle: members({
      checkedBackgroundColor: ['--accent', colorOf],
      uncheckedBorderColor: ['--unselected', colorOf],
      indicatorColor: ['--mark', colorOf],
    }),
    contentModifier: contentModifier(),
  },
};
