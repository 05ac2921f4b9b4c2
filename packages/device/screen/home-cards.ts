// The cards on the home screen, as elements that a test can find and use.
import { cardSizeOf, holds, middleOf, ROOT_NODE, tapScript } from '../../protocol/index.js';
import type { FormStatus, UiElement, UiEvent, UiRect } from '../../protocol/index.js';
import { elementsOf, elementWith } from './elements.js';
import type { Screen } from './screen.js';

const GAP = 8;

/** No node has an id this high, so an element's id can hold its card's too. */
const CARD_IDS = 2 ** 32;

export interface PlacedCard {
  card: FormStatus;
  rect: UiRect;
}

/** In rows from `top` on. Those that find no room lie below the screen. */
export function placeCards(cards: FormStatus[], screen: UiRect, top: number): PlacedCard[] {
  let [x, y, bottom] = [GAP, top, top];
  return cards.map((card) => {
    const size = cardSizeOf(card.dimension);
    if (x > GAP && x + size.width > screen.width) [x, y] = [GAP, bottom + GAP];
    const rect = { x, y, ...size };
    [x, bottom] = [x + size.width + GAP, Math.max(bottom, y + size.height)];
    return { card, rect };
  });
}

/** One that is not drawn has the reason and its data in place of its layout. */
export function elementsOfCard(
  { card, rect }: PlacedCard,
  screen: Screen,
  skipsBounds: boolean,
): UiElement[] {
  const base = Number(card.id) * CARD_IDS;
  const frame = elementWith({
    id: base,
    type: 'Card',
    key: `card-${card.id}`,
    description: card.name,
    bounds: rect,
  });
  if (card.problem !== undefined) {
    const values = Object.entries(card.data).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
    const texts = [card.problem, ...values].map((text, index) =>
      elementWith({ id: base + CARD_IDS - 1 - index, type: 'Text', text, depth: 1, bounds: rect }),
    );
    return [frame, ...texts];
  }
  const nodes = screen.nodesOfCard(card.id);
  const inside = nodes ? elementsOf(nodes, skipsBounds ? undefined : screen.rectsOfCard(card.id, rect)) : [];
  return [
    frame,
    ...inside.map(({ id, depth, bounds, ...element }) => ({
      ...element,
      id: base + id,
      depth: depth + 1,
      bounds: { ...bounds, x: rect.x + bounds.x, y: rect.y + bounds.y },
    })),
  ];
}

export const isForCard = ({ id }: UiEvent): boolean => id >= CARD_IDS;

/**
 * The card that an event is for, and the event as that card knows it. A finger that lands chooses the card under
 * it, and one that goes on stays with the card that was `touched`.
 */
export function aimedAtCard(
  event: UiEvent,
  placed: PlacedCard[],
  touched: string | undefined,
): [id: string, event: UiEvent] | undefined {
  if (isForCard(event)) {
    const [id, node] = [String(Math.floor(event.id / CARD_IDS)), event.id % CARD_IDS];
    const { rect } = placed.find(({ card }) => card.id === id) ?? {};
    if (!rect) return undefined;
    const isOnFrame = node === ROOT_NODE && event.type === 'click';
    return [
      id,
      isOnFrame ? { type: 'pointer', id: node, samples: tapScript(middleOf(rect)) } : { ...event, id: node },
    ];
  }
  if (event.id !== ROOT_NODE || event.type !== 'pointer') return undefined;
  const point = event.samples.find(({ phase }) => phase === 'Down');
  const hit = placed.find(({ card, rect }) => (point ? holds(rect, point) : card.id === touched));
  return hit && [hit.card.id, within(hit.rect, event)];
}

const within = ({ x, y }: UiRect, event: UiEvent & { type: 'pointer' }): UiEvent => ({
  ...event,
  samples: event.samples.map((sample) => ({ ...sample, x: sample.x - x, y: sample.y - y })),
});
