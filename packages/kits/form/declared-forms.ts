import { dimensionNumberOf, type AbilityManifest, type FormManifest } from '../../protocol/index.js';
import { host } from '../../runtime/index.js';
import { $r } from '../localization/resources.js';
import { ColorMode, FormShape, FormType, type FormInfo } from './ohos.app.form.formInfo.js';

const COLOR_MODES: Partial<Record<string, ColorMode>> = {
  dark: ColorMode.MODE_DARK,
  light: ColorMode.MODE_LIGHT,
};

const idOf = (written: string): number =>
  written.startsWith('$string:') ? Math.max(0, $r(written.replace('$string:', 'app.string.')).id) : 0;

function infoOf({ name: abilityName, moduleName }: AbilityManifest, form: FormManifest): FormInfo {
  const { name, description, isDefault, updateEnabled, updateDuration, scheduledUpdateTime, details } = form;
  const { colorMode = '', supportShapes = ['rect'], ...shown } = details ?? {};
  return {
    bundleName: host().launch.app.manifest.bundleName,
    moduleName,
    abilityName,
    name,
    description,
    descriptionId: idOf(description),
    displayName: '',
    displayNameId: idOf(details?.displayName ?? ''),
    type: form.syntax === 'arkts' ? FormType.eTS : FormType.JS,
    jsComponentName: '',
    formConfigAbility: '',
    customizeData: {},
    isDynamic: true,
    transparencyEnabled: false,
    ...shown,
    colorMode: COLOR_MODES[colorMode] ?? ColorMode.MODE_AUTO,
    supportedShapes: supportShapes.map((shape) => (shape === 'circle' ? FormShape.CIRCLE : FormShape.RECT)),
    isDefault,
    updateEnabled,
    updateDuration,
    scheduledUpdateTime,
    formVisibleNotify: form.visibleNotify,
    defaultDimension: dimensionNumberOf(form.defaultDimension),
    supportDimensions: form.supportDimensions.map(dimensionNumberOf),
  };
}

/** The kinds of card that this app has. */
export const declaredForms = (): FormInfo[] =>
  host().launch.app.manifest.abilities.flatMap(
    (ability) => ability.forms?.map((form) => infoOf(ability, form)) ?? [],
  );
