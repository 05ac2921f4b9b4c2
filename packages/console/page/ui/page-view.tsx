import type { VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect, useRef } from 'preact/hooks';
import { ROOT_NODE } from '../../../protocol/index.js';
import { NodeView } from './node-view.js';
import { listenTo } from './page-input.js';
import type { PageState } from './page-state.js';

const keys = new WeakMap<PageState, number>();
let lastKey = 0;

/** An error that rose any further would stop the drawing of every device. The next patch tries again. */
function Tree({ state }: { state: PageState }): VNode {
  const [error, retry] = useErrorBoundary() as [unknown, () => void];
  useLayoutEffect(() => {
    if (error === undefined) return undefined;
    state.watchers.add(retry);
    return () => void state.watchers.delete(retry);
  });
  if (error === undefined) return <NodeView state={state} id={ROOT_NODE} depth={0} />;
  return (
    <p role="alert">The browser cannot draw this page{error instanceof Error && `: ${error.message}`}</p>
  );
}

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
  useLayoutEffect(
    () => (page.current ? listenTo(page.current, state) : undefined),
    [state, state.isOfFirstRelease],
  );
  return (
    <div ref={page} class="ui-page" style={{ width: `${width}px`, height: `${height}px` }}>
      <Tree key={keys.get(state)} state={state} />
    </div>
  );
}
