import {
  formActionSchema,
  PAGE_ERROR_KEY,
  SoftbusError,
  type FormAction,
  type FormData,
} from '../../protocol/index.js';
import { ignoreAppEnd, type AbilityInstance } from '../abilities/ability-instance.js';
import { Turns } from '../abilities/turns.js';
import type { AppStore } from '../apps/app-store.js';
import type { Supervisor } from '../apps/supervisor.js';
import type { Screen } from '../screen/screen.js';
import type { DeviceLog } from '../storage/device-log.js';
import type { Card } from './card-store.js';

const NO_LAYOUT = 'An earlier softbus compiled its app, without the layout. Install the project again.';

export interface RendererServices {
  store: Pick<AppStore, 'target'>;
  supervisor: Pick<Supervisor, 'launchCard'>;
  screen: Pick<Screen, 'showCard' | 'nodesOfCard'>;
  log: Pick<DeviceLog, 'write'>;
}

interface Drawn {
  readonly turns: Turns;
  instance?: AbilityInstance;
  problem?: string;
}

/** Keeps each card drawn by an instance in its app's renderer, whether or not the app runs. */
export class CardRenderers {
  readonly #services: RendererServices;
  readonly #drawn = new Map<string, Drawn>();
  #isStopped = false;

  constructor(services: RendererServices) {
    this.#services = services;
  }

  problemOf(id: string): string | undefined {
    const nodes = this.#services.screen.nodesOfCard(id)?.values() ?? [];
    for (const { key, text } of nodes) if (key === PAGE_ERROR_KEY) return text?.trim();
    return this.#drawn.get(id)?.problem;
  }

  cardOf(instance: AbilityInstance | undefined): string | undefined {
    return instance && [...this.#drawn].find(([, drawn]) => drawn.instance === instance)?.[0];
  }

  /**
   * Resolves when the card is drawn, or has a problem. One that is drawn already is given only what has `changed`.
   * Any other starts afresh, as new data may be what it lacked.
   */
  draw(card: Card, changed: FormData = {}): Promise<void> {
    const drawn = this.#drawn.get(card.id) ?? { turns: new Turns() };
    this.#drawn.set(card.id, drawn);
    return drawn.turns.take(async () => {
      if (this.#isStopped || this.#drawn.get(card.id) !== drawn) return;
      try {
        if (drawn.instance?.outcome !== 'running' || this.problemOf(card.id) !== undefined)
          await this.#open(card, drawn);
        else if (Object.keys(changed).length > 0)
          await drawn.instance.run({ step: 'cardData', values: changed });
      } catch (error) {
        if (!(error instanceof SoftbusError)) throw error;
        if (!drawn.instance) this.#fail(card, drawn, error.message);
      }
    });
  }

  /** The action of that name in a JS card that is drawn, with its bindings worked out. */
  async actionOf(id: string, name: string): Promise<FormAction | undefined> {
    const drawn = this.#drawn.get(id);
    const answer = await drawn?.turns.take(async () =>
      drawn.instance?.run({ step: 'cardAction', name }).catch(ignoreAppEnd),
    );
    return formActionSchema.safeParse(answer).data;
  }

  /** The renderer ends with its last card. */
  async drop(id: string): Promise<void> {
    const drawn = this.#drawn.get(id);
    this.#drawn.delete(id);
    await drawn?.turns.take(() => this.#close(id, drawn));
  }

  stop(): void {
    this.#isStopped = true;
  }

  async #open(card: Card, drawn: Drawn): Promise<void> {
    const { store, supervisor, screen } = this.#services;
    const { id, name, dimension } = card;
    await this.#close(id, drawn);
    const provider = store.target(card.bundle, card.ability);
    if (provider.ability.cardScript === undefined) return void (drawn.problem = NO_LAYOUT);
    const { instance, loaded } = supervisor.launchCard(provider, { id, name, dimension });
    [drawn.instance, drawn.problem] = [instance, undefined];
    screen.showCard(id, instance);
    void instance.ended.then(({ message }) => {
      if (drawn.instance !== instance) return;
      drawn.instance = undefined;
      screen.showCard(id, undefined);
      drawn.problem = message.replace(`${card.bundle} ended`, 'Its renderer ended');
    });
    await loaded;
    await instance.run({ step: 'cardData', values: card.data });
  }

  async #close(id: string, drawn: Drawn): Promise<void> {
    const { instance } = drawn;
    if (!instance) return;
    drawn.instance = undefined;
    this.#services.screen.showCard(id, undefined);
    await instance.destroy().catch(ignoreAppEnd);
  }

  #fail({ id, bundle, name }: Card, drawn: Drawn, problem: string): void {
    if (this.#isStopped || drawn.problem !== undefined) return;
    drawn.problem = problem;
    const message = `card ${id} (${name}) is not drawn: ${problem}`;
    this.#services.log.write({ level: 'warn', bundle, event: 'form.undrawn', details: { id }, message });
  }
}
