// @module @ohos.app.form.formInfo @ohos.application.formInfo
// @kit FormKit
// @works The enums

export enum FormType {
  JS = 1,
  eTS = 2,
}

export enum ColorMode {
  MODE_AUTO = -1,
  MODE_DARK = 0,
  MODE_LIGHT = 1,
}

export enum FormState {
  UNKNOWN = -1,
  DEFAULT = 0,
  READY = 1,
}

export enum VisibilityType {
  UNKNOWN = 0,
  FORM_VISIBLE = 1,
  FORM_INVISIBLE = 2,
}

export enum FormDimension {
  Dimension_1_2 = 1,
  Dimension_2_2 = 2,
  Dimension_2_4 = 3,
  Dimension_4_4 = 4,
  Dimension_2_1 = 5,
  DIMENSION_1_1 = 6,
  DIMENSION_6_4 = 7,
  DIMENSION_2_3 = 8,
  DIMENSION_3_3 = 9,
}

export enum FormShape {
  RECT = 1,
  CIRCLE = 2,
}

export enum RenderingMode {
  AUTO_COLOR = 0,
  FULL_COLOR = 1,
  SINGLE_COLOR = 2,
}

export enum LaunchReason {
  FORM_DEFAULT = 1,
  FORM_SHARE = 2,
  FORM_SIZE_CHANGE = 3,
}

export enum PublishFormErrorCode {
  SUCCESS = 0,
  NO_SPACE = 1,
  PARAM_ERROR = 2,
  INTERNAL_ERROR = 3,
}

export enum FormUsageState {
  USED = 0,
  UNUSED = 1,
}

export enum FormLocation {
  OTHER = -1,
  DESKTOP = 0,
  FORM_CENTER = 1,
  FORM_MANAGER = 2,
  NEGATIVE_SCREEN = 3,
  FORM_CENTER_NEGATIVE_SCREEN = 4,
  FORM_MANAGER_NEGATIVE_SCREEN = 5,
  SCREEN_LOCK = 6,
  AI_SUGGESTION = 7,
}

export enum FormParam {
  IDENTITY_KEY = 'ohos.extra.param.key.form_identity',
  DIMENSION_KEY = 'ohos.extra.param.key.form_dimension',
  NAME_KEY = 'ohos.extra.param.key.form_name',
  MODULE_NAME_KEY = 'ohos.extra.param.key.module_name',
  WIDTH_KEY = 'ohos.extra.param.key.form_width',
  HEIGHT_KEY = 'ohos.extra.param.key.form_height',
  TEMPORARY_KEY = 'ohos.extra.param.key.form_temporary',
  BUNDLE_NAME_KEY = 'ohos.extra.param.key.bundle_name',
  ABILITY_NAME_KEY = 'ohos.extra.param.key.ability_name',
  THEME_KEY = 'ohos.extra.param.key.form_is_theme',
  DEVICE_ID_KEY = 'ohos.extra.param.key.device_id',
  LAUNCH_REASON_KEY = 'ohos.extra.param.key.form_launch_reason',
  PARAM_FORM_CUSTOMIZE_KEY = 'ohos.extra.param.key.form_customize',
  FORM_LOCATION_KEY = 'ohos.extra.param.key.form_location',
  FORM_RENDERING_MODE_KEY = 'ohos.extra.param.key.form_rendering_mode',
  HOST_BG_INVERSE_COLOR_KEY = 'ohos.extra.param.key.host_bg_inverse_color',
  FORM_PERMISSION_NAME_KEY = 'ohos.extra.param.key.permission_name',
  FORM_PERMISSION_GRANTED_KEY = 'ohos.extra.param.key.permission_granted',
  ORIGINAL_FORM_KEY = 'ohos.extra.param.key.original_form_id',
}

export interface FormInfo {
  bundleName: string;
  moduleName: string;
  abilityName: string;
  name: string;
  description: string;
  isDefault: boolean;
  updateEnabled: boolean;
  formVisibleNotify: boolean;
  updateDuration: number;
  scheduledUpdateTime: string;
  /** As in FormDimension. */
  defaultDimension: number;
  supportDimensions: number[];
  displayName: string;
  displayNameId: number;
  descriptionId: number;
  type: FormType;
  jsComponentName: string;
  colorMode: ColorMode;
  formConfigAbility: string;
  customizeData: Record<string, string>;
  isDynamic: boolean;
  transparencyEnabled: boolean;
  supportedShapes: FormShape[];
}

export interface FormInfoFilter {
  bundleName?: string;
  moduleName?: string;
  supportedDimensions?: number[];
  supportedShapes?: number[];
}

export interface RunningFormInfo {
  formId: string;
  bundleName: string;
  hostBundleName: string;
  moduleName: string;
  abilityName: string;
  formName: string;
  formDescription: string;
  dimension: number;
  formLocation: FormLocation;
  visibilityType: VisibilityType;
  formUsageState: FormUsageState;
}
