// What the table of elements is made of.
import type { Chain, Style } from '../../arkui/index.js';
import type { HmlDeclarations } from '../../protocol/index.js';
import type { Appetite, Room } from '../styles/sizing.js';
import type { Element } from '../tree/element.js';

/** An element as it is being drawn. */
export interface View {
  element: Element;
  /** Its styles as the app wrote them. */
  declared: HmlDeclarations;
  /** Its CSS, which `draw` may still change. */
  style: Style;
  room: Room;
  /** A style that is a length, in vp. */
  length(name: string): number | undefined;
  /** Draws elements inside it: its children, in its room, unless others are given. */
  inside(this: void, elements?: Element[], room?: Partial<Room>): void;
}

export interface ElementKind {
  /** The names, with spaces between, of those that it has besides the common ones. */
  attributes?: string;
  events?: string;
  styles?: string;
  /** It takes its font and colour from the elements around it. */
  inherits?: boolean;
  defaults?: HmlDeclarations | ((element: Element) => HmlDeclarations);
  appetite?: Appetite | ((style: Style, element: Element) => Appetite);
  /** Another element draws it, so it has no events. */
  isPassive?: boolean;
  /** Its room is the screen. */
  isOverlay?: boolean;
  /** Before anything on the page is drawn. */
  prepare?(element: Element): void;
  /** Gives the component that gets its styles and events. Nothing, if it has no place in its parent. */
  draw(view: View): Chain | undefined;
  /** What `$element` offers besides the common methods. */
  methods?: Record<
    string,
    (element: Element, options: Record<string, unknown>, ...args: unknown[]) => unknown
  >;
}

export type ElementKinds = Record<string, ElementKind>;

export const ACCENT = '#007dff';

/** Sets those of a component's attributes that have a value. */
export function withOptional(chain: Chain, attributes: Record<string, unknown>): Chain {
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) chain.$set(name, value);
  return chain;
}
