import {
  failure,
  formDataSchema,
  LIMITS,
  pack,
  toFailure,
  type FormAction,
  type FormCallback,
  type FormData,
  type FormManifest,
  type FormStatus,
  type LogEvent,
} from '../../protocol/index.js';
import { ignoreAppEnd, type AbilityInstance } from '../abilities/ability-instance.js';
import type { AbilityManager } from '../abilities/ability-manager.js';
import type { AppStore, Target } from '../apps/app-store.js';
import type { DeviceLog } from '../storage/device-log.js';
import { sweepPictures } from './card-pictures.js';
import type { CardRenderers } from './card-renderers.js';
import { CardStore, type Card } from './card-store.js';
import { messageOfAction, paramsOf, wantForAction, wantForProvider } from './card-wants.js';
import { nextRefreshOf } from './refresh-time.js';

const KEEP_RUNNING = 'ohos.permission.KEEP_BACKGROUND_RUNNING';
const [VISIBLE, INVISIBLE] = [1, 2];
/** A timer cannot wait over 24 days, and does not count the time that a laptop sleeps. */
const LONGEST_WAIT_MS = 60_000;

export interface CardRequest {
  bundle: string;
  ability: string;
  name?: string;
  dimension?: string;
  temporary?: boolean;
}

export interface FormServices {
  store: Pick<AppStore, 'target' | 'all' | 'dataFolder'>;
  abilities: Pick<AbilityManager, 'askProvider' | 'startAsUser' | 'start' | 'callFromCard'>;
  renderers: CardRenderers;
  log: Pick<DeviceLog, 'write'>;
}

/** The home screen's side of cards: it keeps their data, has them drawn, and calls their providers. */
export class FormHost {
  readonly #services: FormServices;
  readonly #cards: CardStore;
  /** Those whose provider has yet to give the first data. */
  readonly #unready = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #isHomeShown = true;

  constructor(file: string, services: FormServices) {
    this.#services = services;
    this.#cards = new CardStore(file);
    this.#schedule();
  }

  get isHomeShown(): boolean {
    return this.#isHomeShown;
  }

  list(): FormStatus[] {
    return this.#cards.all.map(({ id }) => this.status(id));
  }

  status(id: string): FormStatus {
    const { refreshAt, ...card } = this.#cards.get(id);
    const form = this.#formOf(card);
    const nextRefresh = refreshAt === undefined ? null : new Date(refreshAt).toISOString();
    const problem = this.#services.renderers.problemOf(id);
    return {
      ...card,
      data: { ...form?.data, ...card.data },
      actions: Object.keys(form?.actions ?? {}),
      nextRefresh,
      ...(problem !== undefined && { problem }),
    };
  }

  async add(request: CardRequest): Promise<FormStatus> {
    const { target, form, dimension } = this.#choose(request);
    const card = await this.#cards.add({
      bundle: request.bundle,
      ability: target.ability.name,
      name: form.name,
      dimension,
      temporary: request.temporary === true,
      data: {},
      refreshAt: nextRefreshOf(form, Date.now()),
    });
    this.#unready.add(card.id);
    try {
      const created = formDataSchema.safeParse(
        await this.#ask(card, 'onCreate', wantForProvider(target, card, form)),
      ).data;
      // An update that the provider sent meanwhile is the newer.
      await this.#setData(card, (data) => ({ ...created, ...data }));
    } catch (error) {
      await this.#cards.remove(({ id }) => id === card.id);
      throw error;
    } finally {
      this.#unready.delete(card.id);
    }
    this.#note(card, 'form.added', 'was added');
    this.#schedule();
    await this.#draw(card.id);
    if (this.#isHomeShown) await this.#tellVisibility(card);
    return this.status(card.id);
  }

  /** The provider's answer: -1 unknown, 0 default or 1 ready. */
  async stateOf(request: CardRequest): Promise<number> {
    const { target, form, dimension } = this.#choose(request);
    const want = wantForProvider(target, { id: '', name: form.name, dimension, temporary: false }, form);
    const state = await this.#services.abilities.askProvider(target, 'onAcquireFormState', want);
    return typeof state === 'number' ? state : 0;
  }

  /** New values are laid over the old, as on the platform. */
  async update(id: string, values: FormData, bundle?: string): Promise<void> {
    await this.#setData(this.#cards.get(id, bundle), (data) => ({ ...data, ...values }));
    // A provider does not wait for a renderer.
    void this.#draw(id, values);
  }

  async refreshIn(id: string, minutes: number, bundle: string): Promise<void> {
    const refreshAt = Math.min(Date.now() + minutes * 60_000, 8.64e15);
    const stored = this.#cards.reschedule(this.#cards.get(id, bundle).id, refreshAt);
    this.#schedule();
    await stored;
  }

  async refresh(id: string): Promise<void> {
    await this.#ask(this.#cards.get(id), 'onUpdate', id);
    await this.#draw(id);
  }

  /** Does what the card's action of that name says. Any other text goes to the provider as it is. */
  async send(id: string, message: string): Promise<void> {
    const card = this.#cards.get(id);
    const [, written] =
      Object.entries(this.#formOf(card)?.actions ?? {}).find(([name]) => name === message) ?? [];
    const action = (await this.#services.renderers.actionOf(id, message)) ?? written;
    await (action ? this.#act(card, action) : this.#ask(card, 'onEvent', id, message));
  }

  /** For a renderer's instance. A card has no way to hear of a failure, so the log does. */
  async actFor(instance: AbilityInstance | undefined, action: FormAction): Promise<void> {
    const id = this.#services.renderers.cardOf(instance);
    const card = this.#cards.all.find((each) => each.id === id);
    if (!card) return;
    await this.#act(card, action).catch((error: unknown) => {
      const message = `The ${action.action} action of card ${card.id} (${card.name}) failed. ${toFailure(error).message}`;
      this.#services.log.write({ level: 'warn', bundle: card.bundle, message });
    });
  }

  async keep(id: string): Promise<void> {
    const card = this.#cards.get(id);
    await this.#cards.change(id, ({ temporary }) => {
      card.temporary = temporary;
      return { temporary: false };
    });
    if (card.temporary) await this.#ask(card, 'onCastToNormal', id);
  }

  /** The card goes even if its provider fails. */
  async remove(id: string): Promise<void> {
    const card = this.#cards.get(id);
    const [removed] = await this.#cards.remove((each) => each.id === id);
    if (!removed) return;
    this.#note(card, 'form.removed', 'was removed');
    await Promise.all([
      this.#services.renderers.drop(id),
      this.#ask(card, 'onDestroy', id).catch(ignoreAppEnd),
    ]);
    await this.#sweep(card.bundle);
  }

  /** After an install or an uninstall: drops the cards whose kind is gone. */
  async tidy(): Promise<void> {
    for (const card of await this.#cards.remove((each) => !this.#formOf(each))) {
      this.#note(card, 'form.removed', 'was removed with its provider');
      await this.#services.renderers.drop(card.id);
    }
    for (const { manifest } of this.#services.store.all())
      if (manifest.abilities.some(({ forms }) => forms)) await this.#sweep(manifest.bundleName);
  }

  /** Starts to draw an app's cards, or all, where they are not drawn. */
  drawAll(bundle?: string): void {
    for (const card of this.#cards.all) if (card.bundle === (bundle ?? card.bundle)) void this.#draw(card.id);
  }

  showHome(isShown: boolean): void {
    if (this.#isHomeShown === isShown) return;
    this.#isHomeShown = isShown;
    for (const card of this.#cards.all) this.#tellVisibility(card).catch(ignoreAppEnd);
  }

  stop(): Promise<void> {
    clearTimeout(this.#timer);
    this.#services.renderers.stop();
    return this.#cards.settled();
  }

  async #draw(id: string, changed?: FormData): Promise<void> {
    const card = this.#cards.all.find((each) => each.id === id);
    if (card && !this.#unready.has(id)) await this.#services.renderers.draw(card, changed);
  }

  #sweep(bundle: string): Promise<void> {
    return sweepPictures(this.#services.store.dataFolder(bundle), (id) =>
      this.#cards.all.some((card) => card.id === id),
    );
  }

  async #act(card: Card, action: FormAction): Promise<void> {
    const { store, abilities } = this.#services;
    const provider = store.target(card.bundle, card.ability);
    if (action.action === 'message')
      return void (await this.#ask(card, 'onEvent', card.id, messageOfAction(action, provider)));
    if (action.action !== 'router' && action.action !== 'call')
      throw failure('bad-argument', action.action, 'router, message or call');
    const want = wantForAction(action, card);
    if (pack(want).length > LIMITS.wantBytes)
      throw failure('bad-want', `it is over ${LIMITS.wantBytes} bytes`);
    if (action.action === 'router') {
      if (want.abilityName !== '') await abilities.startAsUser(want);
      else await abilities.start('start', want, { bundleName: card.bundle, permissions: [] });
      return;
    }
    const { method } = paramsOf(action);
    if (typeof method !== 'string' || want.abilityName === '')
      throw failure('bad-argument', 'call', 'it with an abilityName, and a method among its params');
    if (!provider.app.manifest.permissions.includes(KEEP_RUNNING))
      throw failure('call-not-permitted', `The app does not declare ${KEEP_RUNNING}`);
    await abilities.callFromCard(want, method, JSON.stringify(action.params));
  }

  async #setData(card: Card, merge: (data: FormData) => FormData): Promise<void> {
    await this.#cards.change(card.id, (latest) => {
      const data = merge(latest.data);
      if (pack(data).length > LIMITS.formDataBytes)
        throw failure('too-many', "bytes in a card's data", LIMITS.formDataBytes);
      return { data };
    });
    this.#note(card, 'form.updated', 'has new data');
  }

  #choose({ bundle, ability, name, dimension }: CardRequest): {
    target: Target;
    form: FormManifest;
    dimension: string;
  } {
    const target = this.#services.store.target(bundle, ability);
    const { type, forms = [] } = target.ability;
    if (type !== 'form') throw failure('wrong-ability-type', target.ability.name, type, 'add a card', 'form');
    const form =
      name === undefined
        ? (forms.find(({ isDefault }) => isDefault) ?? forms[0])
        : forms.find((each) => each.name === name);
    if (!form)
      throw failure(
        'bad-argument',
        name ?? ability,
        `the name of a form in its manifest (${forms.map((each) => each.name).join(', ')})`,
      );
    if (dimension !== undefined && !form.supportDimensions.includes(dimension))
      throw failure('bad-argument', dimension, `one of ${form.supportDimensions.join(', ')}`);
    return { target, form, dimension: dimension ?? form.defaultDimension };
  }

  #formOf({ bundle, ability, name }: Card): FormManifest | undefined {
    const app = this.#services.store.all().find(({ manifest }) => manifest.bundleName === bundle);
    return app?.manifest.abilities
      .find((each) => each.name === ability)
      ?.forms?.find((form) => form.name === name);
  }

  async #ask({ bundle, ability }: Card, callback: FormCallback, ...args: unknown[]): Promise<unknown> {
    return this.#services.abilities.askProvider(
      this.#services.store.target(bundle, ability),
      callback,
      ...args,
    );
  }

  async #tellVisibility(card: Card): Promise<void> {
    if (this.#formOf(card)?.visibleNotify)
      await this.#ask(card, 'onVisibilityChange', { [card.id]: this.#isHomeShown ? VISIBLE : INVISIBLE });
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    const next = Math.min(...this.#cards.all.map(({ refreshAt = Infinity }) => refreshAt));
    if (next < Infinity)
      this.#timer = setTimeout(
        () => this.#refreshDue(),
        Math.max(0, Math.min(next - Date.now(), LONGEST_WAIT_MS)),
      ).unref();
  }

  #refreshDue(): void {
    for (const card of this.#cards.all.filter(({ refreshAt = Infinity }) => refreshAt <= Date.now())) {
      const form = this.#formOf(card);
      this.#cards.reschedule(card.id, form && nextRefreshOf(form, Date.now())).catch((error: unknown) => {
        const message = `The next refresh of card ${card.id} is not stored. ${toFailure(error).message}`;
        this.#services.log.write({ level: 'warn', bundle: card.bundle, message });
      });
      this.refresh(card.id).catch(ignoreAppEnd);
    }
    this.#schedule();
  }

  #note({ id, bundle, name }: Card, event: LogEvent, what: string): void {
    const level = event === 'form.updated' ? 'debug' : 'info';
    this.#services.log.write({
      level,
      bundle,
      event,
      details: { id },
      message: `card ${id} (${name}) ${what}`,
    });
  }
}
