import type { UiSummary } from '../../protocol/index.js';
import { ENUM_NAMES, enumObject, type EnumName } from '../enums/enums.js';
import { HINT, type Attributes } from './entries.js';
import { FAMILIES, GLOBALS } from './families.js';

/** A global that pages have: an enum, a controller, a class or a function. */
export const globalNamed = (name: string): unknown => GLOBALS.get(name) ?? enumObject(name as EnumName);

function namesIn(attributes: Attributes = {}): { attributes: string[]; hints: string[] } {
  const names = Object.keys(attributes);
  return {
    attributes: names.filter((name) => attributes[name] !== HINT),
    hints: names.filter((name) => attributes[name] === HINT),
  };
}

/** The build stores this, for `check`, for the docs, and for a thread that has not loaded the components. */
export const summarize = (): UiSummary => ({
  enums: ENUM_NAMES,
  families: FAMILIES.map(({ title, components = {}, attributes, globals = {} }) => ({
    title,
    components: Object.fromEntries(
      Object.entries(components)
        .filter(([, { isInternal }]) => !isInternal)
        .map(([name, component]) => [name, { ...namesIn(component.attributes), lacks: component.lacks }]),
    ),
    common: namesIn(attributes),
    globals: Object.keys(globals),
  })),
});
