// How a control's value changes, and who hears of that.
import { pageFollows, type Widget } from '../../arkui/index.js';

type Value = string | number | boolean;

/** What the app last heard, or gave at first. */
const known = new WeakMap<Widget, Value | undefined>();
const followers = new WeakMap<Widget, () => void>();

/** Shows a value, and writes it to a `$$`. `isEchoed` is false when the browser shows it already. */
export function store(widget: Widget, value: Value, isEchoed = true): void {
  widget.value = value;
  known.set(widget, value);
  if (isEchoed) widget.revision++;
  widget.look.write?.(value);
  widget.redraw();
}

/** Once for each draft: whether it brought another value than the one that was shown. */
export function wasChangedByApp(widget: Widget): boolean {
  const isChanged = known.has(widget) && known.get(widget) !== widget.value;
  known.set(widget, widget.value);
  return isChanged;
}

/** The platform calls `onChange` for the app's own change too, after the build. */
export function reportAppChange(widget: Widget, ...more: unknown[]): void {
  const { value } = widget;
  if (pageFollows('controlsReportAppChanges'))
    widget.owner.surface.later(() => widget.emit('onChange', value, ...more));
}

/** `follow` runs after each `check`, in place of the call of `onChange`. */
export const followChecks = (widget: Widget, follow: () => void): void => void followers.set(widget, follow);

/** Sets a toggle, a checkbox or a radio button as its user would. */
export function check(widget: Widget, isChecked: boolean): void {
  if (widget.value === isChecked) return;
  store(widget, isChecked);
  const follow = followers.get(widget);
  if (follow) follow();
  else widget.emit('onChange', isChecked);
}
