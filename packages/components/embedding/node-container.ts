import {
  callHandler,
  DESCRIBE,
  optionsIn,
  part,
  readingAs,
  Signal,
  Struct,
  targetOf,
  type BehaviourKind,
} from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import { shownRectOf } from '../geometry/measures.js';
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
  let size: string | undefined;
  const has = (method: string): boolean => typeof optionsIn(controller)[method] === 'function';
  function unbind(): void {
    tell(controller, 'onWillUnbind', widget.id);
    tell(controller, 'onUnbind', widget.id);
  }
  function describeRoot(): void {
    if (isObject(root) && DESCRIBE in root) (root[DESCRIBE] as () => void)();
  }
  const signal = new Signal();
  signal.listeners.add(() => ((isStale = true), widget.redraw()));
  return {
    update() {
      const [next] = widget.draft.args;
      if (next === controller) return;
      tell(controller, 'aboutToDisappear');
      unbind();
      [controller, isStale, size] = [next, true, undefined];
      tell(next, 'onWillBind', widget.id);
      rebuilds.set(targetOf(optionsIn(next)), signal);
      widget.owner.surface.later(() => {
        tell(next, 'onBind', widget.id);
        tell(next, 'onAttach');
        tell(next, 'aboutToAppear');
      });
    },
    describe() {
      if (isStale)
        root = readingAs(undefined, () =>
          tell(controller, 'makeNode', tell(Struct.prototype, 'getUIContext')),
        );
      isStale = false;
      if (!has('onTouchEvent')) return describeRoot();
      part('content', 'NodeContent', { layout: 'stack', style: { placeItems: 'start' } })
        .$set('onTouch', (event: unknown) => tell(controller, 'onTouchEvent', event))
        .$children(describeRoot);
    },
    decorate(node) {
      if (has('aboutToResize')) node.isMeasured = true;
    },
    laidOut() {
      const rect = has('aboutToResize') ? shownRectOf(widget) : undefined;
      if (!rect || size === `${rect.width} ${rect.height}`) return;
      size = `${rect.width} ${rect.height}`;
      tell(controller, 'aboutToResize', { width: rect.width, height: rect.height });
    },
    dispose() {
      tell(controller, 'onDetach');
      tell(controller, 'aboutToDisappear');
      unbind();
    },
  };
};

export const NODE_CONTAINER: Component = {
  create: () => ({ layout: 'stack', style: { placeItems: 'start' }, behaviour: hostsNode }),
};
