// What a card's provider, and the pages that its actions reach, are told.
import {
  cardSizeOf,
  completeWant,
  dimensionNumberOf,
  isObject,
  type FormAction,
  type FormData,
  type FormManifest,
  type Want,
} from '../../protocol/index.js';
import type { Target } from '../apps/app-store.js';
import type { Card } from './card-store.js';

const PARAMETER = 'ohos.extra.param.key.';
const PIXELS_IN_VP = 2;
const [DEFAULT_REASON, DESKTOP, FULL_COLOR] = [1, 0, 0];

export function wantForProvider(
  { app, ability }: Target,
  card: Pick<Card, 'id' | 'name' | 'dimension' | 'temporary'>,
  form: FormManifest,
): Want {
  const { bundleName } = app.manifest;
  const { width, height } = cardSizeOf(card.dimension);
  const values = {
    form_identity: card.id,
    form_name: card.name,
    form_dimension: dimensionNumberOf(card.dimension),
    form_temporary: card.temporary,
    form_width: width * PIXELS_IN_VP,
    form_height: height * PIXELS_IN_VP,
    form_launch_reason: DEFAULT_REASON,
    form_location: DESKTOP,
    form_rendering_mode: FULL_COLOR,
    form_customize: form.details?.customizeData ?? {},
    module_name: ability.moduleName,
    bundle_name: bundleName,
    ability_name: ability.name,
  };
  const parameters = Object.fromEntries(
    Object.entries(values).map(([key, value]) => [PARAMETER + key, value]),
  );
  return completeWant({ bundleName, abilityName: ability.name, moduleName: ability.moduleName, parameters });
}

export const paramsOf = ({ params }: FormAction): FormData =>
  isObject(params) && !Array.isArray(params) ? params : {};

/** A Stage provider finds each of the params at the top as well. */
export const messageOfAction = (action: FormAction, { ability }: Target): string =>
  JSON.stringify({
    ...(ability.model === 'stage' && paramsOf(action)),
    action: action.action,
    params: action.params ?? {},
  });

/** As on the platform, an ability that is named is the card's own app's, whatever bundle the action gives. */
export function wantForAction(action: FormAction, card: Card): Want {
  const { abilityName = '', moduleName = '', uri = '', bundleName = '' } = action;
  const want = completeWant({ abilityName, moduleName, uri, bundleName, ...action.want });
  const flat = Object.entries(paramsOf(action)).map(([key, value]): [string, string | number] => [
    key,
    typeof value === 'string' || typeof value === 'number' ? value : '',
  ]);
  const parameters = {
    ...Object.fromEntries(flat),
    params: JSON.stringify(action.params ?? {}),
    ...want.parameters,
    formID: Number(card.id),
    [`${PARAMETER}form_identity`]: card.id,
  };
  return { ...want, parameters, ...(want.abilityName !== '' && { bundleName: card.bundle }) };
}
