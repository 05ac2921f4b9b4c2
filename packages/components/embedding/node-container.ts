import {
  callHandler,
  DESCRIBE,
  optionsIn,
  readingAs,
  Signal,
  Struct,
  targetOf,
  type BehaviourKind,
} from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import type { Component } from '../tables/entries.js';

const rebuilds = new WeakMap<object, Signal>();

export function rebuildNodesOf(controller: object): void {
  rebuilds.get(targetOf(controller))?.notify();
}

function tell(controller: unknown, method: string, ...args: unknown[]): unknown {
  const callback = optionsIn(controller)[method];
  return typeof callback === 'function' ? callHandler(callback.bind(controller), ...args) : undefined;
}

/** Shows the node that its controller makes. */
const hostsNode: BehaviourKind = (widget) => {
  let controller: unknown;
  let root: unknown;
  let isStale = true;
  const signal = new Signal();
  signal.listeners.add(() => ((isStale = true), widget.redraw()));
  return {
    update() {
      const [next] = widget.draft.args;
      if (next === controller) return;
      tell(controller, 'aboutToDisappear');
      [controller, isStale] = [next, true];
      rebuilds.set(targetOf(optionsIn(next)), signal);
      widget.owner.surface.later(() => tell(next, 'aboutToAppear'));
    },
    describe() {
      if (isStale)
        root = readingAs(undefined, () =>
          tell(controller, 'makeNode', tell(Struct.prototype, 'getUIContext')),
        );
      isStale = false;
      if (isObject(root) && DESCRIBE in root) (root[DESCRIBE] as () => void)();
    },
    dispose: () => void tell(controller, 'aboutToDisappear'),
  };
};

export const NODE_CONTAINER: Component = {
  create: () => ({ layout: 'stack', style: { placeItems: 'start' }, behaviour: hostsNode }),
};
