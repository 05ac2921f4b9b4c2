import { holds, ROOT_NODE, screenOf } from '../../protocol/index.js';
import type { DeviceStatus, FormStatus, UiElement, UiEvent, UiFront, UiRect } from '../../protocol/index.js';
import type { DeviceLog } from '../storage/device-log.js';
import { aimedAtPane, rowOn, swipeAcross, tapIn } from './aiming.js';
import { elementsOf, elementWith } from './elements.js';
import { aimedAtCard, elementsOfCard, isForCard, placeCards, type PlacedCard } from './home-cards.js';
import type { Screen } from './screen.js';
import { dialogOf, homeOf, notificationsOf, offersOf, type Order, type SystemElement } from './system-ui.js';

const TOAST_MS = 3500;
/** The height that an app's icon has above cards. */
const ICON_ROW = 48;

export interface DriverParts {
  screen: Screen;
  log: DeviceLog;
  status(): DeviceStatus;
  obey(order: Order): Promise<unknown>;
}

/** The device's own elements have negative ids, the same for the same element. */
const idOf = ({ type, text, key }: SystemElement): number =>
  -1 - Buffer.from(type + (key ?? text)).reduce((hash, byte) => (hash * 31 + byte) % 2 ** 30, 0);

/** Reads and uses the whole screen as its user would: for `softbus ui`, the library and UiTest. */
export class ScreenDriver {
  readonly #parts: DriverParts;
  #toast = { text: '', until: 0 };
  #toasts = 0;
  #pin = '';
  #touchedCard: string | undefined;

  constructor(parts: DriverParts) {
    this.#parts = parts;
    parts.log.on('record', ({ event, message }) => {
      if (event !== 'toast') return;
      this.#toast = { text: message, until: performance.now() + TOAST_MS };
      this.#toasts++;
    });
  }

  elements(skipsBounds = false): UiElement[] {
    const [own, area, ownArea] = [this.#own(), this.#area(), this.#ownArea()];
    const { nodes } = this.#parts.screen;
    const toasts = performance.now() < this.#toast.until ? [{ type: 'Toast', text: this.#toast.text }] : [];
    const present = ({ order, ...element }: SystemElement): UiElement =>
      elementWith({
        ...element,
        key: element.key ?? '',
        id: idOf(element),
        isClickable: order !== undefined,
        isEditable: element.type === 'TextInput',
      });
    return [
      ...(own.length > 0 || !nodes
        ? own.map((each, index) => ({ ...present(each), bounds: rowOn(ownArea, index, own.length) }))
        : elementsOf(nodes, skipsBounds ? undefined : this.#parts.screen.rectsOn(area))),
      ...this.#cards().flatMap((card) => elementsOfCard(card, this.#parts.screen, skipsBounds)),
      ...[...this.#beside(), ...toasts].map(present),
    ];
  }

  front(): UiFront {
    const { bundle = '' } = this.#parts.screen;
    const title = this.#parts.status().apps.find((app) => app.bundle === bundle)?.label ?? '';
    return { bundle, title, toasts: this.#toasts };
  }

  async act(given: UiEvent): Promise<void> {
    const onCard = aimedAtCard(given, this.#cards(), this.#touchedCard);
    this.#touchedCard = onCard?.[0];
    if (onCard) return this.#parts.screen.sendToCard(...onCard);
    if (isForCard(given)) return;
    const event = given.id === ROOT_NODE ? this.#aimed(given) : given;
    if (!event) return;
    if (event.id >= 0) return this.#parts.screen.send(event);
    if (event.type === 'change') this.#pin = String(event.value);
    const isClick = event.type === 'pointer' ? tapIn(event.samples) : event.type === 'click';
    const order = isClick
      ? [...this.#own(), ...this.#beside()].find((element) => idOf(element) === event.id)?.order
      : undefined;
    if (!order) return;
    this.#pin = '';
    await this.#parts.obey(order);
  }

  /** The device's own dialog or home screen keeps every touch from the app. */
  #aimed(given: UiEvent): UiEvent | undefined {
    const { screen } = this.#parts;
    const [own, area] = [this.#own(), this.#area()];
    if (own.length === 0 && screen.nodes) {
      const event = given.type === 'swipe' ? swipeAcross(area, given) : given;
      return event.type === 'pointer' ? aimedAtPane(event, screen.nodes, screen.rectsOn(area)) : event;
    }
    const point = given.type === 'pointer' ? tapIn(given.samples) : undefined;
    const ownArea = this.#ownArea();
    const element = point && own.find((_each, index) => holds(rowOn(ownArea, index, own.length), point));
    return element && { type: 'click', id: idOf(element) };
  }

  #area(): UiRect {
    return { x: 0, y: 0, ...screenOf(this.#parts.status()) };
  }

  /** Those that are in sight, which is on the home screen while no dialog is open. */
  #forms(): FormStatus[] {
    if (this.#parts.screen.nodes) return [];
    const status = this.#parts.status();
    return dialogOf(status, this.#pin).length > 0 ? [] : (status.forms ?? []);
  }

  #cards(): PlacedCard[] {
    const forms = this.#forms();
    return forms.length === 0 ? [] : placeCards(forms, this.#area(), this.#ownArea().height);
  }

  /** Where the device's own elements stand. Icons leave at least half of the screen to cards. */
  #ownArea(): UiRect {
    const area = this.#area();
    if (this.#forms().length === 0) return area;
    return { ...area, height: Math.min(this.#own().length * ICON_ROW, area.height / 2) };
  }

  #beside(): SystemElement[] {
    const status = this.#parts.status();
    return [...offersOf(status), ...notificationsOf(status)];
  }

  #own(): SystemElement[] {
    const status = this.#parts.status();
    const dialog = dialogOf(status, this.#pin);
    return dialog.length > 0 || this.#parts.screen.nodes ? dialog : homeOf(status);
  }
}
