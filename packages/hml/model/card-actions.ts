// A card has no methods. Its handlers name the actions in its JSON.
import { optionsIn, textOf } from '../../arkui/index.js';
import type { HmlScope } from '../../protocol/index.js';
import type { ViewModel } from './view-model.js';

/** With its bindings worked out. Undefined if the model has none of that name. */
export function actionOf(model: ViewModel, name: string, scope: HmlScope, event: object): unknown {
  const { actions = {} } = model.component;
  if (Object.hasOwn(actions, name))
    return actions[name]?.(Object.create(scope, { $event: { value: event } }) as HmlScope);
  // The first cards had them in a script.
  const written = optionsIn(model.self.actions);
  return Object.hasOwn(written, name) ? written[name] : undefined;
}

/** A custom element's `proxy` is an event for its parent. */
export function carryOut(
  action: unknown,
  model: ViewModel,
  event: object,
  post: (action: unknown) => void,
): void {
  const { action: type, method, params } = optionsIn(action);
  if (type === 'proxy') model.onEmit?.(textOf(method), { ...event, ...optionsIn(params), detail: params });
  else post(action);
}
