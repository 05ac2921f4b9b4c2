// Checkboxes and radio buttons of one page that name the same group.
import type { Widget } from '../../arkui/index.js';

const pages = new WeakMap<object, Map<string, Set<Widget>>>();
const groups = new WeakMap<Widget, Set<Widget>>();

export function leaveGroup(widget: Widget): void {
  groups.get(widget)?.delete(widget);
  groups.delete(widget);
}

/** Returns whether it is new there. */
export function joinGroup(widget: Widget): boolean {
  const { surface } = widget.owner;
  const named = pages.get(surface) ?? new Map<string, Set<Widget>>();
  const name = widget.look.group ?? '';
  const group = named.get(name) ?? new Set();
  if (group.has(widget)) return false;
  leaveGroup(widget);
  pages.set(surface, named.set(name, group.add(widget)));
  groups.set(widget, group);
  return true;
}

export const groupOf = (widget: Widget, type: string): Widget[] =>
  [...(groups.get(widget) ?? [])].filter(({ draft }) => draft.type === type);
