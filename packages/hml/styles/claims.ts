// A device lays a child out in all the room that its parent may take, so a box with no size of its own is as
// large as what it holds asks for. CSS needs to be told that from the outside.
import type { HmlDeclarations } from '../../protocol/index.js';
import type { Element } from '../tree/element.js';
import { declaredFor } from './cascade.js';

type Axis = 'width' | 'height';

/** With no size, these take all that there is. */
const FILLING: Record<Axis, string[]> = {
  width:
    'list tabs refresh swiper canvas chart slider progress divider input textarea search video web'.split(
      ' ',
    ),
  height: ['list', 'tabs', 'refresh'],
};
export const BOXES = ['div', 'stack', 'form', 'list-item'];

/** For one drawing of a page. */
export class Claims {
  readonly #declared = new Map<Element, HmlDeclarations>();

  /** Whether something inside it takes its width or its height from the room that is left. */
  inside(element: Element, axis: Axis): boolean {
    if (!BOXES.includes(element.name)) return false;
    const isAlong = element.name !== 'stack' && this.#flowsAlong(element, 'width') === axis;
    return element.children.some((child) => this.#takes(child, axis, isAlong));
  }

  #takes(element: Element, axis: Axis, isAlong: boolean): boolean {
    const declared = this.#of(element);
    if (!element.isShown || declared.display === 'none' || /absolute|fixed/.test(declared.position ?? ''))
      return false;
    if (isAlong && ['flex', 'flex-grow', 'flex-weight'].some((name) => parseFloat(declared[name] ?? '') > 0))
      return true;
    const size = declared[axis];
    // A percentage of the height is worked out in the app's thread.
    if (size !== undefined) return axis === 'width' ? size.endsWith('%') : size === '100%';
    if (element.name === 'list' && axis === 'height') return this.#flowsAlong(element, 'height') === 'height';
    if (element.name === 'input' && /button|checkbox|radio/.test(element.text('type'))) return false;
    return FILLING[axis].includes(element.name) || this.inside(element, axis);
  }

  #flowsAlong(element: Element, otherwise: Axis): Axis {
    const direction = this.#of(element)['flex-direction'];
    return direction === undefined ? otherwise : direction.startsWith('column') ? 'height' : 'width';
  }

  #of(element: Element): HmlDeclarations {
    const declared = this.#declared.get(element) ?? declaredFor(element, []);
    this.#declared.set(element, declared);
    return declared;
  }
}
