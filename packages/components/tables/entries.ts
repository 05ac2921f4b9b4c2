// What the tables of components and attributes are made of.
import { optionsIn, type BehaviourKind, type Traits } from '../../arkui/index.js';

export interface Effect extends Traits {
  /** For what has a life of its own. A widget has one of each kind, for as long as its drafts name it. */
  behaviour?: BehaviourKind;
}

export type Attribute = (...args: unknown[]) => Effect;
export type Attributes = Record<string, Attribute>;

export interface Component {
  /** From the arguments in its parentheses. */
  create(...args: unknown[]): Effect;
  /** Those that it has besides the common ones, or has in another way. */
  attributes?: Attributes;
  /** For one that is drawn as a labelled box: what is missing, in a sentence. The compiler and `check` say it. */
  lacks?: string;
  /** Only our own pages use it. */
  isInternal?: boolean;
}

/** A folder's share of the tables. */
export interface Family {
  /** Its heading in the docs. */
  title: string;
  components?: Record<string, Component>;
  /** Those that any component takes. */
  attributes?: Attributes;
  globals?: Record<string, unknown>;
}

/** An attribute that sets one CSS property. */
export const css =
  (property: string, convert: (value: unknown) => string | undefined): Attribute =>
  (value) => ({ style: { [property]: convert(value) } });

/** An attribute that takes an object, each of whose members sets one CSS property. */
export const members =
  (table: Record<string, [property: string, convert: (value: unknown) => string | undefined]>): Attribute =>
  (value) => ({
    style: Object.fromEntries(
      Object.entries(table).map(([name, [property, convert]]) => [property, convert(optionsIn(value)[name])]),
    ),
  });

const each = (names: string, attribute: Attribute): Attributes =>
  Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, attribute]),
  );

/** Attributes that are read from the draft where they are needed, and events that do fire. */
export const read = (names: string, behaviour?: BehaviourKind): Attributes =>
  each(names, () => ({ behaviour }));

export const HINT: Attribute = () => ({});

/** Attributes that change nothing which could be seen here, such as tuning. Never an event. */
export const hints = (names: string): Attributes => each(names, HINT);
