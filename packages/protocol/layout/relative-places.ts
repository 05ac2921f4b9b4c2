// Works out where the children of a RelativeContainer go, along one axis.
import type {
  RelativeAnchor,
  RelativeAxis,
  RelativeChild,
  RelativePlan,
} from '../messages/relative-layout.js';

export interface Measured {
  size: number;
  /** Its margins. */
  before: number;
  after: number;
}

/** From the container's content edge, without margins. */
export interface Span {
  at: number;
  size: number;
}

class Places {
  readonly spans = new Map<RelativeChild, Span>();
  readonly #underWay = new Set<RelativeChild>();
  readonly #chains = new Map<RelativeChild, RelativeChild[]>();
  readonly #plan: RelativePlan;
  readonly #axis: RelativeAxis;
  readonly #room: number;
  readonly #measure: (child: RelativeChild) => Measured;

  constructor(
    plan: RelativePlan,
    axis: RelativeAxis,
    room: number,
    measure: (child: RelativeChild) => Measured,
  ) {
    [this.#plan, this.#axis, this.#room, this.#measure] = [plan, axis, room, measure];
    for (const head of plan.children) {
      if (!head[axis].chain || this.#chains.has(head)) continue;
      const members = this.#chainFrom(head);
      if (members.length > 1) for (const member of members) this.#chains.set(member, members);
    }
  }

  /** Undefined for a child that depends on itself. */
  spanOf(child: RelativeChild): Span | undefined {
    if (this.spans.has(child) || this.#underWay.has(child)) return this.spans.get(child);
    const chain = this.#chains.get(child);
    for (const member of chain ?? [child]) this.#underWay.add(member);
    if (chain) this.#placeChain(chain);
    else this.spans.set(child, this.#placeAlone(child));
    return this.spans.get(child);
  }

  #childNamed(id: string | undefined): RelativeChild | undefined {
    return id === undefined ? undefined : this.#plan.children.find((each) => each.id === id);
  }

  /** Neighbours in a chain are anchored to each other. */
  #chainFrom(head: RelativeChild): RelativeChild[] {
    const members = [head];
    for (const member of members) {
      const [id, along] = member[this.#axis].end ?? [];
      const next = along === 0 ? this.#childNamed(id) : undefined;
      const [back, backAlong] = next?.[this.#axis].start ?? [];
      if (next && back === member.id && backAlong === 1 && !members.includes(next)) members.push(next);
    }
    return members;
  }

  #lineAt(anchor: RelativeAnchor | undefined): number | undefined {
    if (!anchor) return undefined;
    const [id, along] = anchor;
    if (this.#plan.ids.includes(id)) return along * this.#room;
    const child = this.#childNamed(id);
    const span = child && this.spanOf(child);
    if (span) return span.at + along * span.size;
    const guideline = this.#plan.guidelines.find((each) => each.id === id);
    if (guideline) return guideline.axis === this.#axis ? guideline.share * this.#room + guideline.offset : 0;
    const barrier = this.#plan.barriers.find((each) => each.id === id);
    if (!barrier) return undefined;
    const edges = barrier.of
      .filter((each) => barrier.axis === this.#axis && this.#childNamed(each))
      .flatMap((each) => this.#lineAt([each, barrier.isAtEnd ? 1 : 0]) ?? []);
    return edges.length === 0 ? 0 : (barrier.isAtEnd ? Math.max : Math.min)(...edges);
  }

  #placeAlone(child: RelativeChild): Span {
    const rules = child[this.#axis];
    const [start, middle, end] = [rules.start, rules.middle, rules.end].map((each) => this.#lineAt(each));
    const { size, before, after } = this.#measure(child);
    const outer = before + size + after;
    // Of three anchors, the first two count.
    const [from, to] =
      middle === undefined
        ? [start, end]
        : start === undefined
          ? [end === undefined ? undefined : 2 * middle - end, end]
          : [start, 2 * middle - start];
    if (from !== undefined && to !== undefined) {
      if (rules.stretches) return { at: from + before, size: Math.max(to - from - before - after, 0) };
      if (middle === undefined) return { at: from + (to - from - outer) * rules.bias + before, size };
    }
    const at = start ?? (middle === undefined ? (end ?? outer) - outer : middle - outer / 2);
    return { at: at + before, size };
  }

  #placeChain(members: RelativeChild[]): void {
    const [head, tail] = [members[0]?.[this.#axis], members.at(-1)?.[this.#axis]];
    const [from, to] = [this.#lineAt(head?.start) ?? 0, this.#lineAt(tail?.end) ?? this.#room];
    const links = members.map((child) => {
      const [weight, measured] = [child[this.#axis].weight ?? 0, this.#measure(child)];
      return { child, weight, ...measured, size: weight > 0 ? 0 : measured.size };
    });
    const weights = links.reduce((sum, { weight }) => sum + weight, 0);
    let spare = links.reduce((left, { before, size, after }) => left - before - size - after, to - from);
    if (weights > 0 && spare > 0) {
      for (const link of links) link.size += (spare * link.weight) / weights;
      spare = 0;
    }
    const style = spare < 0 ? 'overflowing' : (head?.chain ?? 'SPREAD');
    const [lead, gap] = {
      SPREAD: [spare / (links.length + 1), spare / (links.length + 1)] as const,
      SPREAD_INSIDE: [0, spare / (links.length - 1)] as const,
      PACKED: [spare * (head?.bias ?? 0.5), 0] as const,
      overflowing: [spare * (head?.chain === 'PACKED' ? head.bias : 0.5), 0] as const,
    }[style];
    let at = from + lead;
    for (const { child, before, size, after } of links) {
      this.spans.set(child, { at: at + before, size });
      at += before + size + after + gap;
    }
  }
}

export function placesAlong(
  plan: RelativePlan,
  axis: RelativeAxis,
  room: number,
  measure: (child: RelativeChild) => Measured,
): Map<RelativeChild, Span> {
  const places = new Places(plan, axis, room, measure);
  for (const child of plan.children) places.spanOf(child);
  return places.spans;
}
