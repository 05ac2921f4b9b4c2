import {
  carryScript,
  elementsWithin,
  middleOf,
  pinchOn,
  scrollSearch,
  scrollTowards,
  tapScript,
  type UiElement,
  type UiRect,
} from '../../../protocol/index.js';
import { host, withLackingMembers } from '../../../runtime/index.js';
import { FIND, QUALITIES, queryGiven, type On } from './query.js';
import {
  glance,
  BAD_ARGUMENT,
  LOST,
  numberGiven,
  play,
  px,
  rectInPx,
  screen,
  textGiven,
  uiError,
  type Point,
  type Rect,
} from './screen.js';

export interface InputTextMode {
  paste?: boolean;
  addition?: boolean;
}

export async function typeInto(
  field: UiElement | undefined,
  given: string,
  mode?: InputTextMode,
): Promise<void> {
  const text = textGiven(given, 'the text');
  if (!field) return host().warn("UiTest's inputText found no field there, so nothing was typed.");
  await screen.send({ type: 'focus', id: field.id });
  await screen.send({ type: 'change', id: field.id, value: mode?.addition ? field.text + text : text });
}

abstract class AnyComponent {
  readonly #id: number;

  /** @internal */
  constructor(id: number) {
    this.#id = id;
  }

  async click(): Promise<void> {
    await screen.send({ type: 'click', id: (await this.read()).id });
  }
  async doubleClick(): Promise<void> {
    await play(tapScript(middleOf(await this.#bounds()), 2), this.#id);
  }
  async longClick(): Promise<void> {
    await screen.send({ type: 'longPress', id: (await this.read()).id });
  }

  async dragTo(target: AnyComponent): Promise<void> {
    if (!(target instanceof AnyComponent)) throw uiError(BAD_ARGUMENT, 'dragTo needs a component.');
    await play(carryScript(await this.#bounds(), await target.#bounds()), this.#id);
  }

  async pinchOut(scale: number): Promise<void> {
    await play(pinchOn(await this.#bounds(), numberGiven(scale, 'the scale', 1)), this.#id);
  }

  async pinchIn(scale: number): Promise<void> {
    if (numberGiven(scale, 'the scale') > 1)
      throw uiError(BAD_ARGUMENT, 'pinchIn needs a scale from 0 to 1.');
    await play(pinchOn(await this.#bounds(), scale), this.#id);
  }

  /** Replaces the text, unless the mode says to add. */
  async inputText(text: string, mode?: InputTextMode): Promise<void> {
    const own = await this.read();
    const candidates = [own, ...elementsWithin(own, await glance())];
    await typeInto(
      candidates.find(({ isEditable }) => isEditable),
      text,
      mode,
    );
  }
  clearText(): Promise<void> {
    return this.inputText('');
  }

  async getText(): Promise<string> {
    return (await this.read()).text;
  }
  getOriginalText(): Promise<string> {
    return this.getText();
  }
  async getKey(): Promise<string> {
    return (await this.read()).key;
  }
  async getType(): Promise<string> {
    return (await this.read()).type;
  }
  async getHint(): Promise<string> {
    return (await this.read()).placeholder;
  }
  async getDescription(): Promise<string> {
    return (await this.read()).description ?? '';
  }
  async getDisplayId(): Promise<number> {
    await this.read();
    return 0;
  }
  async getBounds(): Promise<Rect> {
    return rectInPx(await this.#bounds());
  }
  async getBoundsCenter(): Promise<Point> {
    const { x, y, width, height } = await this.#bounds();
    return { x: px(x + width / 2), y: px(y + height / 2), displayId: 0 };
  }

  async isEnabled(): Promise<boolean> {
    return QUALITIES.enabled(await this.read());
  }
  async isClickable(): Promise<boolean> {
    return QUALITIES.clickable(await this.read());
  }
  async isLongClickable(): Promise<boolean> {
    return QUALITIES.longClickable(await this.read());
  }
  async isScrollable(): Promise<boolean> {
    return QUALITIES.scrollable(await this.read());
  }
  async isFocused(): Promise<boolean> {
    return QUALITIES.focused(await this.read());
  }
  async isSelected(): Promise<boolean> {
    return QUALITIES.selected(await this.read());
  }
  async isCheckable(): Promise<boolean> {
    return QUALITIES.checkable(await this.read());
  }
  async isChecked(): Promise<boolean> {
    return QUALITIES.checked(await this.read());
  }

  async scrollToTop(_speed?: number): Promise<void> {
    await scrollTowards(screen, (await this.read()).id, 'start');
  }
  async scrollToBottom(_speed?: number): Promise<void> {
    await scrollTowards(screen, (await this.read()).id, 'end');
  }

  /** It scrolls along its own axis, so it needs no direction. */
  async scrollSearch(given: On, _isVertical?: boolean, _offset?: number): Promise<this | null> {
    const query = queryGiven(given);
    const { bundle } = await host().device.request('uiFront', null);
    const found = await scrollSearch(screen, (await this.read()).id, (inside, all) => {
      const matches = query[FIND]({ all, bundle });
      return matches.find((each) => inside.includes(each)) ?? matches[0];
    });
    return found ? new (this.constructor as new (id: number) => this)(found.id) : null;
  }

  async #bounds(): Promise<UiRect> {
    return (await this.read(() => screen.elements())).bounds;
  }

  /** @internal */
  protected async read(look = glance): Promise<UiElement> {
    const element = (await look()).find(({ id }) => id === this.#id);
    if (!element) throw uiError(LOST, 'The component is no longer on the screen. Find it again.');
    return element;
  }
}

export class Component extends AnyComponent {
  getId(): Promise<string> {
    return this.getKey();
  }
}

/** The form before API 9. */
export class UiComponent extends AnyComponent {
  async getId(): Promise<number> {
    return (await this.read()).id;
  }
}

withLackingMembers('Component', AnyComponent.prototype);
