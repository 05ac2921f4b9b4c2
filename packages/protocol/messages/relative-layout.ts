// What a RelativeContainer asks for. Whoever knows the sizes works out the places.

export type RelativeAxis = 'x' | 'y';

/** The id of the container, a sibling, a guideline or a barrier, and how far along it: 0, 0.5 or 1. */
export type RelativeAnchor = [id: string, along: number];

export interface RelativeRules {
  start?: RelativeAnchor;
  middle?: RelativeAnchor;
  end?: RelativeAnchor;
  /** The share of the spare room that lies before it. */
  bias: number;
  /** It has no size of its own, so two anchors, or a weight, give it one. */
  stretches: boolean;
  /** On the first of a chain. */
  chain?: 'SPREAD' | 'SPREAD_INSIDE' | 'PACKED';
  weight?: number;
}

export interface RelativeChild extends Record<RelativeAxis, RelativeRules> {
  node: number;
  id?: string;
}

/** At `share` of the container's size, plus `offset`. */
export interface Guideline {
  id: string;
  axis: RelativeAxis;
  share: number;
  offset: number;
}

/** At the outermost edge of some children. */
export interface Barrier {
  id: string;
  axis: RelativeAxis;
  isAtEnd: boolean;
  of: string[];
}

export interface RelativePlan {
  /** The container's ids. */
  ids: string[];
  children: RelativeChild[];
  guidelines: Guideline[];
  barriers: Barrier[];
}
