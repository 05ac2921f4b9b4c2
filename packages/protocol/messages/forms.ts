import type { Want, WantValue } from './want.js';

/** In the order of the platform's numbers, from 1. */
export const FORM_DIMENSIONS = ['1*2', '2*2', '2*4', '4*4', '2*1', '1*1', '6*4', '2*3', '3*3'];

/** In vp, by the number of the home screen's cells. */
const SPANS = [150, 54, 150, 233, 316, 399, 482];

/** The platform's number for a size, or 0 for one that it lacks. */
export const dimensionNumberOf = (size: string): number => FORM_DIMENSIONS.indexOf(size) + 1;

/** A dimension is rows, then columns. */
export function cardSizeOf(dimension: string): { width: number; height: number } {
  const [height = 150, width = 150] = dimension.split('*').map((cells) => SPANS[Number(cells)]);
  return { width, height };
}

/** In an app's data folder. It has a folder for each card, with the pictures that its provider gave. */
export const CARD_PICTURES = 'card-pictures';

export type FormData = Record<string, WantValue>;

/** What a tap on a card does. */
export interface FormAction {
  action: string;
  bundleName?: string;
  abilityName?: string;
  moduleName?: string;
  uri?: string;
  params?: WantValue;
  /** A JS card's other way to say where `router` leads. */
  want?: Partial<Want>;
}

/** A kind of card, as its manifest and its page's JSON describe it. */
export interface FormManifest {
  name: string;
  description: string;
  isDefault: boolean;
  defaultDimension: string;
  supportDimensions: string[];
  visibleNotify: boolean;
  updateEnabled: boolean;
  /** In half hours. It wins over the time of day. */
  updateDuration: number;
  /** As 10:30, or empty. */
  scheduledUpdateTime: string;
  data: FormData;
  actions: Record<string, FormAction>;
  /** The first release recorded none of these. */
  syntax?: 'hml' | 'arkts';
  /** As in an ability's manifest, but of the card's width. */
  designWidth?: number | 'auto';
  /** Only queries show these. */
  details?: {
    displayName: string;
    jsComponentName: string;
    colorMode: string;
    formConfigAbility: string;
    isDynamic: boolean;
    transparencyEnabled: boolean;
    supportShapes: string[];
    customizeData: Record<string, string>;
  };
}

/** A card on a device's home screen. */
export interface FormStatus {
  id: string;
  bundle: string;
  ability: string;
  name: string;
  dimension: string;
  temporary: boolean;
  data: FormData;
  actions: string[];
  /** ISO 8601. */
  nextRefresh: string | null;
  /** Why its layout is not drawn. */
  problem?: string;
}

export type FormCallback =
  | 'onCreate'
  | 'onUpdate'
  | 'onCastToNormal'
  | 'onEvent'
  | 'onVisibilityChange'
  | 'onAcquireFormState'
  | 'onDestroy';

/** The card that an instance in a renderer draws. */
export interface CardLaunch {
  id: string;
  name: string;
  dimension: string;
}

export const CARDS_TOPIC = 'cards';

export interface CardMessages {
  /** From a renderer. Answered when it is done, or when the log says why not. */
  act(body: { instance: number; action: FormAction }): void;
  /** These two are a provider's. */
  list(body: null): { cards: Omit<FormStatus, 'data'>[]; isShown: boolean };
  publish(body: { ability: string; name?: string; dimension?: string; temporary?: boolean }): string;
}
