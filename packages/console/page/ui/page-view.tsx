import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ROOT_NODE } from '../../../protocol/index.js';
import { NodeView } from './node-view.js';
import { listenTo } from './page-input.js';
import type { PageState } from './page-state.js';

const keys = new WeakMap<PageState, number>();
let lastKey = 0;

/** An app's page. No app code runs here: events go to the device, and its tree comes back. */
export function PageView({
  state,
  width,
  height,
}: {
  state: PageState;
  width: number;
  height: number;
}): VNode {
  if (!keys.has(state)) keys.set(state, ++lastKey);
  const page = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (page.current ? listenTo(page.current, state) : undefined), [state]);
  return (
    <div ref={page} class="ui-page" style={{ width: `${width}px`, height: `${height}px` }}>
      <NodeView key={keys.get(state)} state={state} id={ROOT_NODE} />
    </div>
  );
}
