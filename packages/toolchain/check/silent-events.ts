import { silentObserverMessage } from '../../protocol/index.js';

const LISTENING =
  /\.\s*(?:on\s*\(\s*['"`]((?:before|after)Pan(?:Start|End)|nodeRenderState)['"`]|addGlobalGestureListener\s*\()/g;

/** Where a file listens for an event of the UI observer that never comes. `code` has no comments. */
export const silentEvents = (source: string, code: string): [message: string, index: number][] =>
  [...source.matchAll(LISTENING)]
    .filter(({ index }) => code[index] === '.')
    .map(({ 1: event = 'global gesture event', index }) => [silentObserverMessage(event), index]);
