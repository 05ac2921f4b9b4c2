import { LIMITS } from '../protocol/index.js';
import { addressText, DialRefusal, type Address } from './dial.js';
import type { Hint } from './discovery.js';

const REDIAL_MS = 500;
/** After a refusal, which a renewed certificate or a corrected clock may yet cure. */
const REFUSED_REDIAL_MS = 2000;

type Delay = number | (() => number);

interface Lead {
  hint: Hint;
  /** Given by the user, and so never forgotten for another. */
  isStatic: boolean;
  timer?: NodeJS.Timeout;
  isDialling: boolean;
}

export interface DiallerOptions {
  wantsLink(hint: Hint): boolean;
  dial(hint: Hint): Promise<void>;
  refused(hint: Hint, refusal: DialRefusal): void;
}

/** Remembers where each device is said to be, and dials there for as long as a link is wanted. */
export class Dialler {
  readonly #options: DiallerOptions;
  /** Several for each id, because a false hint must not displace a true one. */
  readonly #leads = new Map<string, Lead[]>();
  #isStopped = false;

  constructor(options: DiallerOptions) {
    this.#options = options;
  }

  /** Newest first. */
  hintsFor(peerId: string): Hint[] {
    return (this.#leads.get(peerId) ?? []).map(({ hint }) => hint);
  }

  add(hint: Hint, isStatic: boolean): void {
    const leads = this.#leads.get(hint.id) ?? [];
    const replaced = (lead: Lead): boolean =>
      lead.isStatic === isStatic && lead.hint.host === hint.host && lead.hint.port === hint.port;
    const kept = leads.filter(
      (lead, index) => !replaced(lead) && (lead.isStatic || index < LIMITS.addressesPerPeer - 1),
    );
    this.#keep(hint.id, [{ hint, isStatic, isDialling: false }, ...kept]);
  }

  remove(peerId: string, address: Address, isStatic = false): void {
    const stays = (lead: Lead): boolean =>
      lead.isStatic !== isStatic || addressText(lead.hint) !== addressText(address);
    this.#keep(peerId, (this.#leads.get(peerId) ?? []).filter(stays));
  }

  /** A delay that is a function is asked again when it is over, and may have grown. */
  dialSoon(peerId: string, delay: Delay = REDIAL_MS): void {
    for (const lead of this.#leads.get(peerId) ?? []) this.#schedule(lead, delay);
  }

  stop(): void {
    this.#isStopped = true;
    for (const peerId of this.#leads.keys()) this.#keep(peerId, []);
  }

  #keep(peerId: string, leads: Lead[]): void {
    for (const lead of this.#leads.get(peerId) ?? []) if (!leads.includes(lead)) clearTimeout(lead.timer);
    if (leads.length > 0) this.#leads.set(peerId, leads);
    else this.#leads.delete(peerId);
  }

  #schedule(lead: Lead, delay: Delay, waited = 0): void {
    if (this.#isStopped || lead.isDialling || !this.#leads.get(lead.hint.id)?.includes(lead)) return;
    clearTimeout(lead.timer);
    const length = (): number => (typeof delay === 'number' ? delay : delay());
    const planned = length();
    lead.timer = setTimeout(() => {
      if (length() > planned) this.#schedule(lead, delay, planned);
      else void this.#dial(lead);
    }, planned - waited);
  }

  async #dial(lead: Lead): Promise<void> {
    if (!this.#options.wantsLink(lead.hint)) return;
    lead.isDialling = true;
    // After a success it is the closing of that socket that dials again.
    let retryIn: number | undefined;
    try {
      await this.#options.dial(lead.hint);
    } catch (error) {
      retryIn = error instanceof DialRefusal ? REFUSED_REDIAL_MS : REDIAL_MS;
      if (error instanceof DialRefusal) this.#options.refused(lead.hint, error);
    }
    lead.isDialling = false;
    if (retryIn !== undefined) this.#schedule(lead, retryIn);
  }
}
