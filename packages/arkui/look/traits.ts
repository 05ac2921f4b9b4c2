import type { Barrier, Guideline, RelativeRules, UiNode } from '../../protocol/index.js';

export type Style = Record<string, string | undefined>;

/** What a component's arguments, or one attribute, say about how it is drawn. */
export interface Traits extends Partial<
  Pick<
    UiNode,
    | 'kind'
    | 'text'
    | 'key'
    | 'placeholder'
    | 'image'
    | 'value'
    | 'min'
    | 'max'
    | 'step'
    | 'maxLength'
    | 'inputType'
    | 'isDisabled'
  >
> {
  /** Further members of its node. */
  node?: Partial<UiNode>;
  style?: Style;
  /** For each child but the first. */
  between?: Style;
  layout?: 'row' | 'column' | 'stack';
  /** Its share of what its siblings leave. */
  weight?: number;
  /** Without a width, it takes its parent's. */
  isWide?: boolean;
  /** Without a height, it takes its parent's, if that has one. */
  isTall?: boolean;
  /** The app gave it an `aspectRatio`. */
  hasRatio?: boolean;
  /** The style of its `position`, which overrules an `offset`. */
  position?: Style;
  /** Its `markAnchor`. */
  anchor?: [x: string, y: string];
  /** Its `displayPriority`. */
  priority?: number;
  /** The way that a Divider runs. */
  spans?: 'width' | 'height';
  /** It has no node, and its children stand in its place. */
  isTransparent?: boolean;
  scrolls?: boolean;
  /** It places its children by their `alignRules`. */
  isRelative?: boolean;
  guidelines?: Guideline[];
  barriers?: Barrier[];
  alignRules?: Record<string, unknown>;
  chainX?: RelativeRules['chain'];
  chainY?: RelativeRules['chain'];
  chainWeight?: Record<string, unknown>;
  /** Radio buttons of one group exclude each other. */
  group?: string;
}

export interface Look extends Traits {
  style: Record<string, string>;
  /** Writes the user's change back, for `$$`. */
  write?: (value: unknown) => void;
}
