import { elementsWithin, messageOf, type UiElement } from '../../../protocol/index.js';
import { withLackingMembers } from '../../../runtime/index.js';
import { MatchPattern } from './enums.js';
import { BAD_ARGUMENT, textGiven, uiError } from './screen.js';

/** @internal */
export const FIND = Symbol('find');

/** What a query looks through. */
export interface Shown {
  all: UiElement[];
  /** Of the app in front. */
  bundle: string;
}

type Test = (element: UiElement, index: number) => boolean;
type Condition = [description: string, testFor: (shown: Shown) => Test];

function matcherOf(wanted: string, pattern: MatchPattern): (text: string) => boolean {
  if (pattern === MatchPattern.EQUALS) return (text) => text === wanted;
  if (pattern === MatchPattern.CONTAINS) return (text) => text.includes(wanted);
  if (pattern === MatchPattern.STARTS_WITH) return (text) => text.startsWith(wanted);
  if (pattern === MatchPattern.ENDS_WITH) return (text) => text.endsWith(wanted);
  if (!(pattern in MatchPattern)) throw uiError(BAD_ARGUMENT, `${pattern} is no MatchPattern.`);
  try {
    const expression = new RegExp(wanted, pattern === MatchPattern.REG_EXP ? '' : 'i');
    return (text) => expression.test(text);
  } catch (error) {
    throw uiError(BAD_ARGUMENT, messageOf(error));
  }
}

export function queryGiven(given: unknown): On {
  if (given instanceof On) return given;
  throw uiError(BAD_ARGUMENT, "UiTest needs a query here, such as ON.text('OK').");
}

/** What to look for. Each method gives a new query with one more condition. */
export class On {
  #conditions: Condition[] = [];

  text(wanted: string, pattern?: MatchPattern): On {
    return this.#matching('text', wanted, pattern, ({ text, aliases }) => [text, ...aliases]);
  }
  originalText(wanted: string, pattern?: MatchPattern): On {
    return this.#matching('text', wanted, pattern, ({ text }) => [text]);
  }
  /** In the old form, a number is the id that `UiComponent.getId` gave. */
  id(id: string | number, pattern?: MatchPattern): On {
    return typeof id === 'number'
      ? this.#and(`the id ${id}`, () => (element) => element.id === id)
      : this.#matching('id', id, pattern, ({ key }) => [key]);
  }
  key(key: string): On {
    return this.id(key);
  }
  type(wanted: string, pattern?: MatchPattern): On {
    return this.#matching('type', wanted, pattern, ({ type }) => [type]);
  }
  hint(wanted: string, pattern?: MatchPattern): On {
    return this.#matching('hint', wanted, pattern, ({ placeholder }) => [placeholder]);
  }
  description(wanted: string, pattern?: MatchPattern): On {
    return this.#matching('description', wanted, pattern, ({ description = '' }) => [description]);
  }

  enabled(is?: boolean): On {
    return this.#being('enabled', is);
  }
  clickable(is?: boolean): On {
    return this.#being('clickable', is);
  }
  longClickable(is?: boolean): On {
    return this.#being('longClickable', is);
  }
  scrollable(is?: boolean): On {
    return this.#being('scrollable', is);
  }
  focused(is?: boolean): On {
    return this.#being('focused', is);
  }
  selected(is?: boolean): On {
    return this.#being('selected', is);
  }
  checkable(is?: boolean): On {
    return this.#being('checkable', is);
  }
  checked(is?: boolean): On {
    return this.#being('checked', is);
  }

  isBefore(other: On): On {
    return this.#and(`a place before ${queryGiven(other).toString()}`, (shown) => {
      const found = other[FIND](shown);
      const last = shown.all.findLastIndex((each) => each === found.at(-1));
      return (_element, index) => index < last;
    });
  }

  isAfter(other: On): On {
    return this.#and(`a place after ${queryGiven(other).toString()}`, (shown) => {
      const [first] = other[FIND](shown);
      const place = first ? shown.all.indexOf(first) : Infinity;
      return (_element, index) => index > place;
    });
  }

  within(other: On): On {
    return this.#and(`a place within ${queryGiven(other).toString()}`, (shown) => {
      const inside = new Set(other[FIND](shown).flatMap((each) => elementsWithin(each, shown.all)));
      return (element) => inside.has(element);
    });
  }

  /** The device's own elements, whose ids are negative, belong to no app. */
  inWindow(bundleName: string): On {
    return this.#and(
      `a place in ${textGiven(bundleName, 'the bundle')}`,
      ({ bundle }) =>
        ({ id }) =>
          id >= 0 && bundle === bundleName,
    );
  }

  belongingDisplay(displayId: number): On {
    return this.#and(`a place on display ${displayId}`, () => () => displayId === 0);
  }

  toString(): string {
    return this.#conditions.map(([description]) => description).join(' and ');
  }

  /** @internal */
  [FIND](shown: Shown): UiElement[] {
    const tests = this.#conditions.map(([, testFor]) => testFor(shown));
    return shown.all.filter((element, index) => tests.every((test) => test(element, index)));
  }

  #matching(
    name: string,
    wanted: string,
    pattern: MatchPattern | undefined,
    textsOf: (element: UiElement) => string[],
  ): On {
    const matches = matcherOf(textGiven(wanted, `the ${name}`), pattern ?? MatchPattern.EQUALS);
    return this.#and(`the ${name} "${wanted}"`, () => (element) => textsOf(element).some(matches));
  }

  #being(quality: keyof typeof QUALITIES, is = true): On {
    return this.#and(`${quality} ${is}`, () => (element) => QUALITIES[quality](element) === is);
  }

  #and(...condition: Condition): On {
    const next = new On();
    next.#conditions = [...this.#conditions, condition];
    return next;
  }
}

export const QUALITIES = {
  enabled: ({ isEnabled }) => isEnabled,
  clickable: ({ isClickable }) => isClickable,
  longClickable: ({ isLongClickable }) => isLongClickable === true,
  scrollable: ({ scroll, type }) => scroll !== undefined || type === 'Swiper',
  focused: ({ isFocused }) => isFocused === true,
  selected: ({ isSelected }) => isSelected === true,
  checkable: ({ isChecked }) => isChecked !== undefined,
  checked: ({ isChecked }) => isChecked === true,
} satisfies Record<string, (element: UiElement) => boolean>;

withLackingMembers('On', On.prototype);
