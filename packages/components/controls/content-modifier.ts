import { callIfThere, describeBuilder, type BehaviourKind, type Widget } from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import type { Attribute } from '../tables/entries.js';

/** Whether the app draws the control's content itself. */
export const isModified = ({ draft }: Widget): boolean => isObject(draft.attribute('contentModifier'));

export function describeModified(widget: Widget, configuration: object): void {
  const contentModifier = widget.draft.attribute('contentModifier') as object;
  const enabled = !widget.look.isDisabled;
  describeBuilder(callIfThere(contentModifier, 'applyContent'), {
    enabled,
    contentModifier,
    ...configuration,
  });
}

/** Without a `configurationOf`, the control's own behaviour calls `describeModified`. */
export function contentModifier(configurationOf?: (widget: Widget) => object): Attribute {
  const behaviour: BehaviourKind | undefined =
    configurationOf && ((widget) => ({ describe: () => describeModified(widget, configurationOf(widget)) }));
  return (modifier) =>
    isObject(modifier) ? { kind: 'box', layout: 'stack', text: undefined, isWide: false, behaviour } : {};
}
