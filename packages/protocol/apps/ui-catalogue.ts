// What pages can use, as the build found it in the tables of components.
import { builtTable } from './catalogue.js';

interface AttributeNames {
  attributes: string[];
  /** They are taken, and change nothing that could be seen. */
  hints: string[];
  /** Of a component that is drawn as a labelled box: what is missing. */
  lacks?: string;
}

export interface UiSummary {
  enums: string[];
  families: {
    title: string;
    components: Record<string, AttributeNames>;
    common: AttributeNames;
    globals: string[];
  }[];
}

const families = (): UiSummary['families'] => (builtTable('ui') as UiSummary).families;

const componentNamed = (type: string): AttributeNames | undefined =>
  families().find(({ components }) => Object.hasOwn(components, type))?.components[type];

export const uiCatalogue = {
  globals: (): string[] => builtTable('ui-globals') as string[],
  hasComponent: (type: string): boolean => componentNamed(type) !== undefined,
  hasAttribute: (type: string, name: string): boolean =>
    [componentNamed(type), ...families().map(({ common }) => common)].some(
      (names) => names !== undefined && (names.attributes.includes(name) || names.hints.includes(name)),
    ),
};

export const unknownComponentMessage = (type: string): string =>
  `softbus does not know the component ${type}, and draws it as a box with its children.`;

/** Undefined for a component that is really drawn. */
export function labelledBoxMessage(type: string): string | undefined {
  const lacks = componentNamed(type)?.lacks;
  return lacks && `softbus draws ${type} as a labelled box. ${lacks}`;
}

export const unknownAttributeMessage = (name: string, type: string): string =>
  /^on[A-Z]/.test(name)
    ? `softbus does not know the event ${name}${type && ` of ${type}`}, which will never fire.`
    : `softbus does not know the attribute ${name}, and skips it.`;

/** Methods of a struct that softbus never calls, with the reason. */
export const SILENT_CALLBACKS = new Map([
  ['aboutToReuse', 'it makes every component anew, and calls aboutToAppear'],
  ['aboutToRecycle', 'it keeps no component for later, and calls aboutToDisappear'],
  ['onWillApplyTheme', 'it has one theme'],
  ['onFormRecycle', 'it keeps every card'],
  ['onFormRecover', 'it keeps every card'],
]);

export const silentCallbackMessage = (name: string): string =>
  `softbus does not call ${name}, which will never fire: ${SILENT_CALLBACKS.get(name) ?? ''}.`;

export const silentObserverMessage = (event: string): string =>
  `softbus does not send the UI observer's ${event}, which will never fire.`;
