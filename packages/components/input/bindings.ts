import { callHandler, optionsIn, warnOnce, type Widget } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { Gesture } from './gestures.js';

export interface Binding {
  gesture: Gesture;
  /** The attribute that binds it, which says how it stands to the gestures inside the component. */
  way: string;
  ignoresInner: boolean;
}

export const WAYS = ['gesture', 'priorityGesture', 'parallelGesture'];

/** A component's gestures, from its attributes and its `gestureModifier`. */
export function bindingsOf({ draft }: Widget): Binding[] {
  let bindings: Binding[] = [];
  const bind = (way: string, gesture: unknown, mask: unknown): void => {
    if (gesture instanceof Gesture)
      bindings.push({ gesture, way, ignoresInner: nameIn('GestureMask', mask) === 'IgnoreInternal' });
    else if (gesture !== undefined && gesture !== null)
      warnOnce(`${way} on ${draft.type} was given no gesture. Give it one such as TapGesture().`);
  };
  for (const [name, [gesture, mask]] of draft.attributes) if (WAYS.includes(name)) bind(name, gesture, mask);
  const modifier = optionsIn(draft.attribute('gestureModifier'));
  const { applyGesture } = modifier;
  if (typeof applyGesture === 'function')
    callHandler(applyGesture.bind(modifier), {
      addGesture: (gesture: unknown, priority: unknown, mask: unknown) =>
        bind(
          nameIn('GesturePriority', priority) === 'PRIORITY' ? 'priorityGesture' : 'gesture',
          gesture,
          mask,
        ),
      addParallelGesture: (gesture: unknown, mask: unknown) => bind('parallelGesture', gesture, mask),
      removeGestureByTag: (tag: unknown) =>
        void (bindings = bindings.filter(({ gesture }) => gesture.name !== tag)),
      clearGestures: () => void (bindings = []),
    });
  return bindings;
}
