import * as z from 'zod';
import { StoredFile } from '../../bus/index.js';
import { failure, formDataSchema } from '../../protocol/index.js';

const cardSchema = z.object({
  id: z.string(),
  bundle: z.string(),
  ability: z.string(),
  name: z.string(),
  dimension: z.string(),
  temporary: z.boolean(),
  data: formDataSchema,
  /** In milliseconds since 1970. */
  refreshAt: z.number().optional(),
});
export type Card = z.infer<typeof cardSchema>;

const fileSchema = z.object({ lastId: z.number(), cards: z.array(cardSchema) });

/** A device's cards. Temporary ones do not outlast it. */
export class CardStore {
  readonly #file: StoredFile<z.infer<typeof fileSchema>>;
  #cards: Card[];
  #lastId: number;

  constructor(path: string) {
    this.#file = new StoredFile(path, 1, fileSchema);
    const { lastId = 0, cards = [] } = this.#file.read() ?? {};
    this.#lastId = lastId;
    this.#cards = cards;
  }

  get all(): readonly Card[] {
    return this.#cards;
  }

  /** With a bundle, only that app's card is found. */
  get(id: string, bundle?: string): Card {
    const cards = this.#cards.filter((card) => card.bundle === (bundle ?? card.bundle));
    const found = cards.find((card) => card.id === id);
    if (!found)
      throw failure(
        'unknown-form',
        id,
        cards.map((card) => card.id),
      );
    return found;
  }

  add(fields: Omit<Card, 'id'>): Card {
    const card = { ...fields, id: String(++this.#lastId) };
    this.#store([...this.#cards, card]);
    return card;
  }

  change(id: string, fields: Partial<Card>): void {
    this.#store(this.#cards.map((card) => (card.id === id ? { ...card, ...fields } : card)));
  }

  remove(id: string): void {
    this.#store(this.#cards.filter((card) => card.id !== id));
  }

  #store(cards: Card[]): void {
    this.#file.write({ lastId: this.#lastId, cards: cards.filter(({ temporary }) => !temporary) });
    this.#cards = cards;
  }
}
