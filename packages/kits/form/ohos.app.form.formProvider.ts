// @module @ohos.app.form.formProvider @ohos.application.formProvider
// @kit FormKit
// @works `updateForm`, `setFormNextRefreshTime`, `getFormsInfo`, `requestPublishForm`, and the queries of published
// forms. See [Cards](abilities/forms.md).

import {
  dimensionNumberOf,
  FORM_DIMENSIONS,
  INVALID_ARGUMENT,
  toFailure,
  type Want,
} from '../../protocol/index.js';
import { abilityMethod, host, platformErrors } from '../../runtime/index.js';
import { cardsTopic } from './cards-topic.js';
import { declaredForms } from './declared-forms.js';
import { dataFor } from './form-data.js';
import type { FormBindingData } from './ohos.app.form.formBindingData.js';
import {
  FormLocation,
  FormParam,
  FormUsageState,
  VisibilityType,
  type FormInfo,
  type FormInfoFilter,
  type RunningFormInfo,
} from './ohos.app.form.formInfo.js';

const [INNER_ERROR, NO_SUCH_FORM] = [16_501_000, 16_501_001];
const LEAST_MINUTES = 5;
const HOME_SCREEN = 'com.ohos.launcher';

const formError = platformErrors<number>({
  [INNER_ERROR]: 'An internal functional error occurred.',
  [NO_SUCH_FORM]: 'The ID of the form to be operated does not exist.',
});

function refuse(code: number, reason: string): never {
  throw formError(code, reason);
}

function refused(error: unknown): never {
  const { code, message } = toFailure(error);
  return refuse(code === 'unknown-form' ? NO_SUCH_FORM : INNER_ERROR, message);
}

const idOf = (formId: unknown): string =>
  typeof formId === 'string' || typeof formId === 'number'
    ? String(formId)
    : refuse(INVALID_ARGUMENT, "A card's id is a string.");

function update(formId: string, binding: FormBindingData): Promise<void> {
  const data =
    dataFor(idOf(formId), binding) ??
    refuse(INVALID_ARGUMENT, 'updateForm takes what createFormBindingData made of an object.');
  return host()
    .device.request('updateForm', { formId: idOf(formId), data })
    .catch(refused);
}

export const updateForm = abilityMethod(update);

export const setFormNextRefreshTime = abilityMethod((formId: string, minutes: number) => {
  if (!Number.isFinite(minutes) || minutes < LEAST_MINUTES)
    refuse(
      INVALID_ARGUMENT,
      `The next refresh is at least ${LEAST_MINUTES} minutes away. To have it now, run: softbus form refresh`,
    );
  return host()
    .device.request('setFormRefresh', { formId: idOf(formId), minutes })
    .catch(refused);
});

export const getFormsInfo = abilityMethod((filter?: FormInfoFilter): FormInfo[] => {
  const shares = (wanted: number[] | undefined, own: number[]): boolean =>
    !wanted?.length || wanted.some((each) => own.includes(each));
  return declaredForms().filter(
    ({ moduleName, supportDimensions, supportedShapes }) =>
      moduleName === (filter?.moduleName ?? moduleName) &&
      shares(filter?.supportedDimensions, supportDimensions) &&
      shares(filter?.supportedShapes, supportedShapes),
  );
});

async function published(): Promise<{ kind: FormInfo; running: RunningFormInfo }[]> {
  const { cards, isShown } = await cardsTopic().request('list', null);
  const kinds = declaredForms();
  return cards.flatMap(({ id, ability, name, dimension, temporary }) => {
    const kind = kinds.find((each) => each.abilityName === ability && each.name === name);
    if (!kind || temporary) return [];
    const running = {
      formId: id,
      bundleName: kind.bundleName,
      hostBundleName: HOME_SCREEN,
      moduleName: kind.moduleName,
      abilityName: ability,
      formName: name,
      formDescription: kind.description,
      dimension: dimensionNumberOf(dimension),
      formLocation: FormLocation.DESKTOP,
      visibilityType: isShown ? VisibilityType.FORM_VISIBLE : VisibilityType.FORM_INVISIBLE,
      formUsageState: FormUsageState.USED,
    };
    return { kind, running };
  });
}

async function publishedAs(formId: unknown): Promise<{ kind: FormInfo; running: RunningFormInfo }> {
  const id = idOf(formId);
  const found = (await published()).find(({ running }) => running.formId === id);
  return found ?? refuse(NO_SUCH_FORM, `This app has no card "${id}" on the home screen.`);
}

export const getPublishedFormInfos = abilityMethod(async () => (await published()).map(({ kind }) => kind));
export const getPublishedFormInfoById = abilityMethod(
  async (formId: string) => (await publishedAs(formId)).kind,
);
export const getPublishedRunningFormInfos = abilityMethod(async () =>
  (await published()).map(({ running }) => running),
);
export const getPublishedRunningFormInfoById = abilityMethod(
  async (formId: string) => (await publishedAs(formId)).running,
);

export const isRequestPublishFormSupported = abilityMethod(() => true);

/** Adds one of the app's own cards to the home screen, and gives its id. */
export const requestPublishForm = abilityMethod(
  async (want: Partial<Want> | undefined, binding?: FormBindingData) => {
    const { abilityName: ability, parameters = {} } = want ?? {};
    if (typeof ability !== 'string')
      refuse(INVALID_ARGUMENT, "requestPublishForm takes a Want with its provider's abilityName.");
    const [name, dimension] = [parameters[FormParam.NAME_KEY], parameters[FormParam.DIMENSION_KEY]];
    const formId = await cardsTopic()
      .request('publish', {
        ability,
        name: typeof name === 'string' ? name : undefined,
        dimension:
          typeof dimension === 'number' ? (FORM_DIMENSIONS[dimension - 1] ?? String(dimension)) : undefined,
        temporary: parameters[FormParam.TEMPORARY_KEY] === true,
      })
      .catch(refused);
    if (binding) await update(formId, binding);
    return formId;
  },
);
