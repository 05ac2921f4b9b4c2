import type { UiWindow } from '../../arkui/index.js';
import type { UiEvent } from '../../protocol/index.js';
import { valueIn } from '../enums/enums.js';
import { baseEventOf, bubble, placeOf, sinceBoot } from './events.js';
import { boxOf, flatten, hitTest, type Hit } from './hit-test.js';

type MouseEvent = Extract<UiEvent, { type: 'mouse' }>;

/** Follows the mouse over one window. */
export class Mouse {
  readonly #window: UiWindow;
  #over: Hit[] = [];
  /** They hear of the mouse until its button is released, wherever it goes. */
  #pressed: Hit[] | undefined;

  constructor(window: UiWindow) {
    this.#window = window;
  }

  take({ id, action, button, x, y, boxes }: MouseEvent): void {
    const { placed } = this.#window;
    const aimed = boxes ? undefined : placed.get(id)?.widget;
    const origin = aimed ? boxOf(aimed) : { x: 0, y: 0 };
    const [point, now] = [{ x: origin.x + x, y: origin.y + y }, sinceBoot()];
    const over = action === 'Leave' ? [] : flatten(hitTest(placed, { point, boxes, aim: id, now }));
    const eventOn = (hit: Hit, stopPropagation: () => void): object => ({
      ...baseEventOf(hit, now, true),
      ...placeOf(hit, point),
      stopPropagation,
    });
    const hover = (hits: Hit[], others: Hit[], isHover: boolean): void =>
      bubble(
        hits.filter(({ widget }) => !others.some((other) => other.widget === widget)),
        (hit, stop) => {
          for (const behaviour of hit.widget.behaviours.values()) behaviour.hover?.(isHover);
          hit.widget.emit('onHover', isHover, eventOn(hit, stop));
        },
      );
    hover(this.#over, over, false);
    hover(over, this.#over, true);
    this.#over = over;
    if (action === 'Leave') return;
    if (action === 'Press') this.#pressed = over;
    const details = {
      action: valueIn('MouseAction', action),
      button: valueIn('MouseButton', button ?? 'None'),
    };
    bubble(this.#pressed ?? over, (hit, stop) => {
      hit.widget.emit('onMouse', { ...eventOn(hit, stop), ...details });
    });
    if (action === 'Release') this.#pressed = undefined;
  }
}
