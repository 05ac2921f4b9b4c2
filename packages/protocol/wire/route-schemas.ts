import * as z from 'zod';
import { checker } from '../messages/schemas.js';
import type { CheckBody } from './control-peer.js';
import type { RouteSignals } from './route-signals.js';

type Sent = Omit<RouteSignals, 'decline' | 'invite'>;

/** For the signals that a device may be sent. */
export function routeSignalChecker(): CheckBody {
  const [id, text, key] = [z.uint32(), z.string().max(1000), z.string().regex(/^[0-9a-f]{64}$/)];
  const process = z.object({ deviceSlot: id, pid: id });
  return checker<{ [Type in keyof Sent]: (body: Sent[Type]) => void }>({
    ask: z.object({ handle: id }),
    offer: z.object({ key }),
    open: z.object({
      key,
      target: id,
      caller: process.extend({ uid: id, tokenId: id }),
      address: text,
      isEager: z.boolean(),
    }),
    listening: z.object({ key, port: z.int().min(1).max(65_535), address: text, host: process }),
    ready: z.object({}),
    state: z.object({ isSuspended: z.boolean(), isPaused: z.boolean() }),
    turn: z.object({ after: z.number(), waits: z.boolean() }),
    broken: z.object({ reason: text }),
    end: z.object({ reason: text, drains: z.boolean(), isObjectDead: z.boolean().optional() }),
  });
}
