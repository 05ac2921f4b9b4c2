import type { Given } from '../state/fields.js';

/** One component, as one run of a `build` method described it. */
export class Draft {
  /** The same from one build to the next. */
  readonly key: string;
  readonly type: string;
  args: unknown[] = [];
  /** In the order written, because a later one overrides an earlier. */
  readonly attributes: [name: string, args: unknown[]][] = [];
  /** The attributes that hold only while it is pressed, focused, selected or disabled. */
  states: Map<string, Draft['attributes']> | undefined;
  readonly children: Draft[] = [];
  /** In place of `children`, for a component that shows them late or never. Its `describe` calls this. */
  describeChildren: (() => void) | undefined;
  /** Present for a custom component. */
  custom: { struct: new () => object; given: Given } | undefined;

  /** A piece of a built-in component. It has no entry in the tables: its `$traits` say how it looks. */
  isPart = false;

  constructor(key: string, type: string) {
    this.key = key;
    this.type = type;
  }

  /** The first argument of the last such attribute. */
  attribute(name: string): unknown {
    return this.argumentsOf(name)?.[0];
  }

  argumentsOf(name: string): unknown[] | undefined {
    return this.attributes.findLast(([each]) => each === name)?.[1];
  }
}

/** Where the components that are being described go. */
export interface Place {
  siblings: Draft[];
  prefix: string;
  /** How often each place in the source has been passed here, as a builder may be called twice. */
  visits: Map<string, number>;
}

let place: Place | undefined;

export function currentPlace(): Place {
  if (!place) throw new Error('A component or a @Builder can be used only inside build().');
  return place;
}

export function describeInto(siblings: Draft[], prefix: string, describe: () => void): Draft[] {
  const outer = place;
  place = { siblings, prefix, visits: new Map() };
  try {
    describe();
    return siblings;
  } finally {
    place = outer;
  }
}

export function keyFor(site: string): string {
  const { prefix, visits } = currentPlace();
  const visit = visits.get(site) ?? 0;
  visits.set(site, visit + 1);
  return `${prefix}/${site}${visit === 0 ? '' : `#${visit}`}`;
}

/** Places a child that the app described inside a built-in component's own parts. */
export function put(...drafts: Draft[]): void {
  for (const draft of drafts) currentPlace().siblings.push(draft);
}
