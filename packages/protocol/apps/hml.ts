// HML pages as the toolchain compiles them. Installed packages hold this form, so it may only grow.
import { builtTable } from './catalogue.js';

/** The view model, with the variables of the loops around the binding. */
export type HmlScope = Record<string, unknown>;
export type HmlBinding = string | ((scope: HmlScope) => unknown);

export interface HmlHandler {
  type: string;
  method: HmlBinding;
  args?: (scope: HmlScope) => unknown[];
  /** `grab:` ends the event's way. */
  stops?: boolean;
  captures?: boolean;
}

export interface HmlNode {
  /** In lower case, as are the attributes' names. */
  tag: string;
  line: number;
  /** An element's text is its `value`, and an option's its `content`. */
  attributes: Record<string, HmlBinding>;
  handlers: HmlHandler[];
  loop?: { list: HmlBinding; item: string; index: string };
  /** Of `if` and `elif`. */
  condition?: HmlBinding;
  /** Of `elif` and `else`. */
  isElse?: boolean;
  children: HmlNode[];
}

export type HmlDeclarations = Record<string, string>;

/** What a selector asks of one element. */
export interface HmlCompound {
  tag?: string;
  id?: string;
  classes: string[];
  states: string[];
  /** Without a value, the attribute need only be there. */
  attributes: [name: string, value?: string][];
  /** The next compound is its parent, and not just any ancestor. */
  isChild?: boolean;
}

export interface HmlRule {
  /** The styled element first, then outwards. */
  selector: HmlCompound[];
  media?: string;
  declarations: HmlDeclarations;
}

export interface HmlSheet {
  rules: HmlRule[];
  /** Offsets run from 0 to 1. */
  keyframes: Record<string, { offset: number; declarations: HmlDeclarations }[]>;
}

/** A page or a custom element. */
export interface HmlComponent {
  /** From the project's root. */
  file: string;
  template: HmlNode[];
  sheet: HmlSheet;
  /** `$run` runs the script again, and gives what it exports then. */
  script?: () => { default?: unknown; $run?: () => unknown };
  elements: Record<string, () => HmlComponent>;
  /** A card's, from its JSON. The scope has `$event`. */
  actions?: Record<string, (scope: HmlScope) => unknown>;
}

/** What a JS ability's script exports as `$hml`. */
export interface HmlApp {
  /** The name of the ability's folder. Empty for a card whose files lie in `js` itself. */
  folder: string;
  /** How many px the screen is wide. Without it, a px is a vp. */
  designWidth?: number;
  pages: Record<string, () => HmlComponent>;
  /** The JSON files of `i18n` and of `resources`, by their names. */
  texts: Record<string, unknown>;
  resources: Record<string, unknown>;
}

export interface HmlNames {
  attributes: string[];
  events: string[];
  styles: string[];
  /** It has none of the common events. */
  isPassive?: boolean;
}

/** What HML pages can use, as the build found it in the table of elements. */
export interface HmlSummary {
  common: HmlNames;
  elements: Record<string, HmlNames>;
  states: string[];
}

export const hmlSummary = (): HmlSummary => builtTable('hml') as HmlSummary;
