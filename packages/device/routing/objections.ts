// The limits that a router enforces on what it is asked to carry.
import { CallStatus, LIMITS, sizeOf, type Payload } from '../../protocol/index.js';
import type { Port } from './port.js';

export interface Objection {
  status: number;
  reason: string;
}

export const crossesLink = (a: Port, b: Port): boolean => a.party.kind === 'link' || b.party.kind === 'link';

const refusal = (reason: string): Objection => ({ status: CallStatus.REFUSED_BY_ROUTER, reason });

export function objectionToPayload(payload: Payload, sender: Port, receiver: Port): Objection | undefined {
  if (payload.data.length > LIMITS.parcelBytes) {
    return {
      status: crossesLink(sender, receiver) ? CallStatus.TOO_LARGE_FOR_LINK : CallStatus.REFUSED_BY_ROUTER,
      reason: `a parcel of ${payload.data.length} bytes is over the limit of ${LIMITS.parcelBytes}. Send large data with writeRawData`,
    };
  }
  if (payload.objects.length > 0 && !sender.mayHost(payload.objects)) {
    return refusal(
      `${sender.party.label} has handed out ${sender.objectLimit} objects, which is the limit. Reuse objects, or have their holders drop them`,
    );
  }
  if (!receiver.channel.hasRoomFor(sizeOf(payload)))
    return refusal(`${receiver.party.label} has not read what it was sent. Try again when it has caught up`);
  return undefined;
}

export function objectionToCall(payload: Payload, caller: Port, callee: Port): Objection | undefined {
  const overBudget = caller.budget.objectionTo(sizeOf(payload));
  return overBudget === undefined ? objectionToPayload(payload, caller, callee) : refusal(overBudget);
}
