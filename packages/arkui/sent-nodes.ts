import type { UiNode } from '../protocol/index.js';

interface Sent {
  node: UiNode;
  /** The one member that changes in a node that is used again. */
  motions: UiNode['motions'];
  json: string;
  round: number;
}

/** A window's nodes as they were last sent. */
export class SentNodes {
  readonly #sent = new Map<number, Sent>();
  #round = 0;

  has(id: number): boolean {
    return this.#sent.has(id);
  }

  /** Takes each node of a round in turn, and gives whether it must be sent. */
  isNews(node: UiNode): boolean {
    const [sent, round] = [this.#sent.get(node.id), this.#round];
    if (sent?.node === node && sent.motions === node.motions) {
      sent.round = round;
      return false;
    }
    const json = JSON.stringify(node);
    this.#sent.set(node.id, { node, motions: node.motions, json, round });
    return json !== sent?.json;
  }

  /** Gives the ids of those that this round has not had. */
  endRound(): number[] {
    const removed: number[] = [];
    for (const { node, round } of this.#sent.values()) if (round !== this.#round) removed.push(node.id);
    for (const id of removed) this.#sent.delete(id);
    this.#round++;
    return removed;
  }
}
