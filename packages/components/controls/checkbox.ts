import { colorOf, describeBuilder, lengthOf, optionsIn, pageFollows, textOf } from '../../arkui/index.js';
import type { BehaviourKind, Widget } from '../../arkui/index.js';
import { nameIn, valueIn } from '../enums/enums.js';
import { css, members, read, type Attributes, type Component } from '../tables/entries.js';
import { check, followChecks, reportAppChange, store, wasChangedByApp } from './change.js';
import { contentModifier, describeModified, isModified } from './content-modifier.js';
import { keepRatio, optionsOf, restyle, setVariant } from './defaults.js';
import { groupOf, joinGroup, leaveGroup } from './groups.js';

const SIDE = 20;

export function sizeAsMark(widget: Widget): void {
  if (isModified(widget)) return;
  if (widget.look.style.width ?? widget.look.style.height) keepRatio(widget, 1);
  else restyle(widget, { width: `${SIDE}px`, height: `${SIDE}px` });
  restyle(widget, { margin: '2px' });
}

export function roundness(shape: unknown): 'round' | false {
  const name = nameIn('CheckBoxShape', shape);
  return (name ? name === 'CIRCLE' : pageFollows('checkboxesAreRound')) && 'round';
}

const nameOf = (box: Widget): string => textOf(optionsOf(box).name);

function resultOf(group: Widget): { name: string[]; status: string } {
  const boxes = groupOf(group, 'Checkbox');
  const name = boxes.filter(({ value }) => value).map(nameOf);
  return { name, status: name.length === 0 ? 'None' : name.length === boxes.length ? 'All' : 'Part' };
}

/** Groups that are setting their members, and report once when they have. */
const sweeping = new WeakSet<Widget>();
const reported = new WeakMap<Widget, string>();

/** Makes a group's own box show what its members are. */
function settle(group: Widget, isTold: boolean): void {
  if (sweeping.has(group) || groupOf(group, 'Checkbox').length === 0) return;
  const { name, status } = resultOf(group);
  if (group.value !== (status === 'All')) store(group, status === 'All');
  group.redraw();
  const summary = JSON.stringify([name, status]);
  const isNews = reported.get(group) !== summary;
  reported.set(group, summary);
  if (isTold && isNews) group.emit('onChange', { name, status: valueIn('SelectStatus', status) });
}

function sweep(group: Widget, isChecked: boolean): void {
  sweeping.add(group);
  for (const box of groupOf(group, 'Checkbox')) check(box, isChecked);
  sweeping.delete(group);
  settle(group, true);
}

const checkbox: BehaviourKind = (widget) => {
  const groups = (): Widget[] => groupOf(widget, 'CheckboxGroup');
  const settleLater = (isTold: boolean): void => {
    for (const group of groups()) widget.owner.surface.later(() => settle(group, isTold));
  };
  followChecks(widget, () => {
    widget.emit('onChange', widget.value);
    for (const group of groups()) settle(group, true);
  });
  return {
    update() {
      const { draft } = widget;
      const isNew = joinGroup(widget);
      const [group] = groups();
      if (isNew && !draft.argumentsOf('select') && group?.value === true) widget.value = true;
      const isChanged = wasChangedByApp(widget);
      if (isChanged) reportAppChange(widget);
      if (isNew || isChanged) settleLater(isChanged);
      sizeAsMark(widget);
      const shape = draft.attribute('shape') ?? group?.draft.attribute('checkboxShape');
      setVariant(widget, roundness(shape), Boolean(optionsOf(widget).indicatorBuilder) && 'custom');
    },
    describe() {
      const triggerChange = (isChecked: unknown): void => check(widget, Boolean(isChecked));
      if (isModified(widget))
        describeModified(widget, { name: nameOf(widget), selected: widget.value, triggerChange });
      else if (widget.value) describeBuilder(optionsOf(widget).indicatorBuilder);
    },
    dispose() {
      settleLater(false);
      leaveGroup(widget);
    },
  };
};

const checkboxGroup: BehaviourKind = (widget) => {
  followChecks(widget, () => sweep(widget, widget.value === true));
  return {
    update() {
      const [isNew, isChecked] = [joinGroup(widget), widget.value === true];
      if (wasChangedByApp(widget)) widget.owner.surface.later(() => sweep(widget, isChecked));
      else if (isNew) {
        for (const box of isChecked ? groupOf(widget, 'Checkbox') : [])
          if (!box.draft.argumentsOf('select')) store(box, true);
        widget.owner.surface.later(() => settle(widget, false));
      }
      sizeAsMark(widget);
      setVariant(widget, roundness(widget.draft.attribute('checkboxShape')));
    },
    decorate(node) {
      if (resultOf(widget).status === 'Part') node.variant = `${node.variant ?? ''} part`.trim();
    },
    dispose: () => leaveGroup(widget),
  };
};

const COLOURS: Attributes = {
  selectedColor: css('--accent', colorOf),
  unselectedColor: css('--unselected', colorOf),
  mark: members({
    strokeColor: ['--mark', colorOf],
    size: ['--mark-size', lengthOf],
    strokeWidth: ['--mark-width', lengthOf],
  }),
};

const creating =
  (behaviour: BehaviourKind): Component['create'] =>
  (options) => ({ kind: 'checkbox', value: false, group: textOf(optionsIn(options).group), behaviour });

export const CHECKBOX: Component = {
  create: creating(checkbox),
  attributes: {
    ...COLOURS,
    ...read('shape onChange'),
    select: (value) => ({ value: Boolean(value) }),
    contentModifier: contentModifier(),
  },
};

export const CHECKBOX_GROUP: Component = {
  create: creating(checkboxGroup),
  attributes: {
    ...COLOURS,
    ...read('checkboxShape onChange'),
    selectAll: (value) => ({ value: Boolean(value) }),
  },
};
