// @module @ohos.arkui.inspector
// @kit ArkUI
// @works `createComponentObserver`, which hears when its component is laid out or drawn anew

import { currentWindow } from '../../arkui/index.js';
import { rectOfNode } from '../../components/index.js';
import { afterTurn, Listeners } from '../../runtime/index.js';

type Events = Listeners<{ layout: undefined; draw: undefined; drawChildren: undefined }>;
export type ComponentObserver = Pick<Events, 'on' | 'off'>;

export function createComponentObserver(id: string): ComponentObserver {
  const [uiWindow, events]: [ReturnType<typeof currentWindow>, Events] = [currentWindow(), new Listeners()];
  let known: string | undefined;
  const hear = ({ type }: { type: string }): void => {
    if (type !== 'willDraw') return;
    const node = uiWindow.nodes.find(({ key }) => key === id);
    const present = node && JSON.stringify([node, rectOfNode(uiWindow, node.id)]);
    const isNew = present !== undefined && present !== known;
    known = present;
    if (!isNew) return;
    void afterTurn(() => undefined).then(() => {
      for (const event of ['layout', 'draw', 'drawChildren'] as const) events.emit(event, undefined);
    });
  };
  return {
    on(type, callback) {
      events.on(type, callback);
      uiWindow.observers.add(hear);
    },
    off: events.off.bind(events),
  };
}
