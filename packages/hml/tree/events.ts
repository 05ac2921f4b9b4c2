import { callHandler, environment, textOf, warnOnce } from '../../arkui/index.js';
import type { HmlHandler } from '../../protocol/index.js';
import { actionOf, carryOut } from '../model/card-actions.js';
import type { Element, Tag } from './element.js';

/** The event comes after the arguments that the markup gives. */
export function runHandler(
  { method, args, type }: HmlHandler,
  { scope, model, node }: Tag,
  event: object,
): unknown {
  let result: unknown;
  environment().callApp(() => {
    const named = typeof method === 'string' ? method : method(scope);
    const found = typeof named === 'function' ? named : model.self[textOf(named).replace(/^this\./, '')];
    const { postCardAction } = environment();
    const action = postCardAction && actionOf(model, textOf(named), scope, event);
    if (postCardAction && action !== undefined) carryOut(action, model, event, postCardAction);
    else if (typeof found === 'function')
      result = callHandler(found.bind(model.self), ...(args?.(scope) ?? []), event);
    else
      warnOnce(
        `${model.component.file}:${node.line}: ${postCardAction ? 'the card has no action' : 'the script has no method'} ${textOf(named)} for ${type}.`,
      );
  });
  return result;
}

function eventOf(element: Element, type: string, details: object): Record<string, unknown> {
  const target = element.page.faceOf(element);
  return {
    type,
    timestamp: Date.now(),
    target,
    currentTarget: target,
    stopPropagation: () => undefined,
    ...details,
  };
}

/** An event that only its own element hears. Gives what the handler returned. */
export function fire(element: Element, type: string, details: object = {}): unknown {
  return element
    .handlersOf(type)
    .map(([handler, tag]) => runHandler(handler, tag, eventOf(element, type, details)))
    .at(-1);
}

/** An event that is captured on the way in to its target, and bubbles on the way out. */
export function propagate(target: Element, type: string, details: object): void {
  const path: Element[] = [];
  for (let each: Element | undefined = target; each; each = each.parent) {
    path.push(each);
    if (['dialog', 'panel', 'popup'].includes(each.name)) break;
  }
  const along = (elements: Element[], isCapturing: boolean): [Element, HmlHandler, Tag][] =>
    elements.flatMap((element) =>
      element
        .handlersOf(type)
        .filter(([{ captures = false }]) => captures === isCapturing)
        .map(([handler, tag]): [Element, HmlHandler, Tag] => [element, handler, tag]),
    );
  const waiting = [...along(path.toReversed(), true), ...along(path, false)];
  const event = eventOf(target, type, { ...details, stopPropagation: () => void waiting.splice(0) });
  for (let next; (next = waiting.shift());) {
    const [element, handler, tag] = next;
    event.currentTarget = element.page.faceOf(element);
    runHandler(handler, tag, event);
    if (handler.stops) return;
  }
}
