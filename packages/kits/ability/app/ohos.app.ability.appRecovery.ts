// @module @ohos.app.ability.appRecovery
// @kit AbilityKit
// @works `enableAppRecovery`, `saveAppState`, `setRestartWant` and `restartApp`, and the restart after an
// uncaught error. See [Apps and processes](abilities/apps-and-processes.md#recovery)

import { completeWant, findAbility, type Want } from '../../../protocol/index.js';
import {
  callIfDefined,
  describeThrown,
  host,
  readParameters,
  usableWant,
  warn,
  type AppWant,
} from '../../../runtime/index.js';
import { isInForeground } from '../context/process-information.js';
import { runningUiAbilities, tellOfAbility, type RunningUiAbility } from '../stage/moments.js';
import { OnSaveResult, StateType } from '../stage/ohos.app.ability.AbilityConstant.js';
import { RECOVERY_RESTART } from './recovery-want.js';
import { hearUncaughtErrors, lastActs } from './uncaught-errors.js';

export enum RestartFlag {
  ALWAYS_RESTART = 0,
  RESTART_WHEN_JS_CRASH = 0x1,
  RESTART_WHEN_APP_FREEZE = 0x2,
  NO_RESTART = 0xffff,
}

export enum SaveOccasionFlag {
  SAVE_WHEN_ERROR = 0x1,
  SAVE_WHEN_BACKGROUND = 0x2,
}

export enum SaveModeFlag {
  SAVE_WITH_FILE = 0x1,
  SAVE_WITH_SHARED_MEMORY = 0x2,
}

/** An app that fails again this soon after a recovery stays down. */
const RECOVERY_GAP_MS = 60_000;

const AGREEMENTS: unknown[] = [OnSaveResult.ALL_AGREE, OnSaveResult.RECOVERY_AGREE];

let settings: { restart: RestartFlag; saveOccasion: number } | undefined;
let restartWant: Want | undefined;
/** By the ability's name. */
const savedStates = new Map<string, Want['parameters']>();

function isEnabled(method: string): boolean {
  if (!settings) warn(`${method} did nothing. Call appRecovery.enableAppRecovery first.`);
  return settings !== undefined;
}

function save(running: RunningUiAbility): boolean {
  const state = {};
  tellOfAbility('onAbilityWillSaveState', running);
  const answer = callIfDefined(running.ability, 'onSaveState', StateType.APP_RECOVERY, state);
  tellOfAbility('onAbilitySaveState', running);
  if (!AGREEMENTS.includes(answer)) return false;
  savedStates.set(running.instance.ability.name, readParameters(state, "onSaveState's wantParam"));
  return true;
}

/** Without a context, the state of every UIAbility. */
export function saveAppState(context?: object): boolean {
  if (!isEnabled('saveAppState')) return false;
  const chosen = runningUiAbilities().filter(({ ability }) => !context || ability.context === context);
  return chosen.map(save).includes(true);
}

export function setRestartWant(given: AppWant): void {
  const want = usableWant('setRestartWant', given);
  const { manifest } = host().launch.app;
  const ability =
    want?.bundleName === manifest.bundleName
      ? findAbility(manifest, want.abilityName, want.moduleName)
      : undefined;
  if (want && ability?.type === 'page') restartWant = { ...want, deviceId: '', abilityName: ability.name };
  else
    warn(
      "setRestartWant did nothing. It takes a Want with this app's bundleName and one of its UIAbilities.",
    );
}

export function restartApp(): void {
  if (!isEnabled('restartApp')) return;
  const all = runningUiAbilities();
  const { name, moduleName } =
    (all.findLast(({ state }) => state === 'foreground') ?? all.at(-1))?.instance.ability ?? {};
  const { bundleName } = host().launch.app.manifest;
  const want =
    restartWant ??
    (name === undefined ? undefined : completeWant({ bundleName, moduleName, abilityName: name }));
  if (!want) return warn('The app is not restarted: no UIAbility runs. Name one with setRestartWant.');
  const parameters = { ...want.parameters, ...savedStates.get(want.abilityName), [RECOVERY_RESTART]: true };
  host().device.interject('restartApp', { want: { ...want, parameters } });
}

function recover(error: unknown): void {
  const { restart = RestartFlag.NO_RESTART, saveOccasion = 0 } = settings ?? {};
  const isWanted =
    restart !== RestartFlag.NO_RESTART &&
    (restart === RestartFlag.ALWAYS_RESTART || (restart & RestartFlag.RESTART_WHEN_JS_CRASH) !== 0);
  if (!isWanted || !isInForeground()) return;
  const wasRecovered = runningUiAbilities().some(
    ({ instance }) => instance.launchWant.parameters[RECOVERY_RESTART],
  );
  if (wasRecovered && process.uptime() * 1000 < RECOVERY_GAP_MS)
    return host().warn(
      `The app is not recovered again, because it was less than ${RECOVERY_GAP_MS / 1000} s ago.`,
    );
  host().warn(`the app is restarted to recover from ${describeThrown(error)}`, 'error');
  if (saveOccasion & SaveOccasionFlag.SAVE_WHEN_ERROR) saveAppState();
  restartApp();
}

export function enableAppRecovery(
  restart = RestartFlag.ALWAYS_RESTART,
  saveOccasion = SaveOccasionFlag.SAVE_WHEN_ERROR,
  _saveMode = SaveModeFlag.SAVE_WITH_FILE,
): void {
  if (saveOccasion & SaveOccasionFlag.SAVE_WHEN_BACKGROUND)
    warn('SAVE_WHEN_BACKGROUND has no effect here. Call saveAppState in onBackground.');
  settings = { restart, saveOccasion };
  lastActs.add(recover);
  hearUncaughtErrors();
}
