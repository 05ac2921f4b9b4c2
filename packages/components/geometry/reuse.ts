// A widget's nodes are used again for as long as nothing that they were made from has changed.
import type { Look, Placed, Widget } from '../../arkui/index.js';
import { laysOutItself } from './custom-layout.js';
import type { Frame } from './frame.js';

export interface Made<Outcome> {
  widget: Widget;
  look: Look;
  /** A popup may give its target's look other members. */
  members: Look['node'];
  value: Widget['value'];
  revision: number;
  children: Made<Outcome>[];
  outcome: Outcome;
  /** From `settingOf`. */
  setting: string;
  isFirst: boolean;
}

/** All that a node's children depend on. Undefined if it goes on to change their nodes. */
export function settingOf(
  widget: Widget,
  frame: Frame,
  children: Widget[],
  window: object,
): string | undefined {
  if (children.length === 0 || frame.look.isRelative || laysOutItself(widget)) return undefined;
  return children.some(({ look }) => look.priority !== undefined)
    ? undefined
    : JSON.stringify([frame, window]);
}

/** Whether its node follows from its look alone. */
function isInert({ look, behaviours }: Widget): boolean {
  if (behaviours.size > 0)
    for (const behaviour of behaviours.values())
      if ('decorate' in behaviour || 'restyle' in behaviour) return false;
  return !look.scrolls;
}

export class Reuse<Outcome extends { placed: Placed }> {
  readonly #made = new WeakMap<Widget, Made<Outcome>>();
  readonly #shown: (widgets: Widget[]) => Widget[];

  constructor(shown: (widgets: Widget[]) => Widget[]) {
    this.#shown = shown;
  }

  keep(
    widget: Widget,
    children: Widget[],
    outcome: Outcome,
    setting: string | undefined,
    isFirst: boolean,
  ): void {
    const made = children.flatMap((child) => this.#made.get(child) ?? []);
    const { look, value, revision } = widget;
    if (setting === undefined || made.length < children.length || !isInert(widget) || laysOutItself(widget))
      this.#made.delete(widget);
    else
      this.#made.set(widget, {
        widget,
        look,
        members: look.node,
        value,
        revision,
        children: made,
        outcome,
        setting,
        isFirst,
      });
  }

  /** Puts its earlier nodes in place, if they still hold. */
  take(
    widget: Widget,
    parent: Placed,
    setting: string | undefined,
    all: Map<number, Placed>,
  ): Outcome | undefined {
    const made = this.#made.get(widget);
    const siblings = parent.node.children;
    if (!made || made.setting !== setting || made.isFirst !== (siblings.length === 0) || !this.#holds(made))
      return undefined;
    // The same text, but from now on the same string, which compares at once.
    made.setting = setting;
    made.outcome.placed.parent = parent;
    siblings.push(widget.id);
    this.#restore(made, all);
    return made.outcome;
  }

  #holds({ widget, look, members, value, revision, children }: Made<Outcome>): boolean {
    if (
      widget.look !== look ||
      look.node !== members ||
      widget.value !== value ||
      widget.revision !== revision
    )
      return false;
    if (widget.content.length === 0) return children.length === 0;
    const shown = this.#shown(widget.content);
    return (
      shown.length === children.length &&
      children.every((child, index) => child.widget === shown[index] && this.#holds(child))
    );
  }

  #restore({ widget, outcome, children }: Made<Outcome>, all: Map<number, Placed>): void {
    all.set(widget.id, outcome.placed);
    for (const child of children) this.#restore(child, all);
  }
}
