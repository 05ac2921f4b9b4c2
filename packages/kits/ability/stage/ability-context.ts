import {
  host,
  ownedBy,
  perInstance,
  type AppWant,
  type AsyncMethod,
  type Instance,
} from '../../../runtime/index.js';
import { windowStageOf, type WindowStage } from '../../ark-ui/window-stage.js';
import { abilityInfoOf, type AbilityInfo } from '../bundle/app-info.js';
import { setColorMode } from '../context/configuration.js';
import { extended, presentContext } from '../context/context-members.js';
import { uiExtensionMembersOf, type UiExtensionMembers } from '../extensions/session.js';
import { missionMembers, type MissionMembers } from '../missions/stage-continuation.js';
import { requestFromUser } from '../permissions/permissions.js';
import { moduleContext, type AbilityStageContext } from './base-context.js';
import { contextStateOf, whileAlive } from './context-state.js';
import { requestDialog, type RequestResult } from '../extensions/dialogs.js';
import { needingArgument } from './errors.js';
import { endingMembers, leavingMembers, type EndingMembers, type LeavingMembers } from './leaving-members.js';
import type { ColorMode } from './ohos.app.ability.ConfigurationConstant.js';
import {
  resultMembers,
  startingMembers,
  type Connect,
  type ResultMembers,
  type StartingMembers,
  type WantMethod,
} from './starting-members.js';

type SharedMembers = StartingMembers & Pick<EndingMembers, 'terminateSelf'>;

interface UiMembers extends ResultMembers, EndingMembers, LeavingMembers, MissionMembers {
  /** From API 9's preview. Later code asks abilityAccessCtrl. */
  requestPermissionsFromUser: AsyncMethod<
    [names: string[]],
    { permissions: string[]; authResults: number[] }
  >;
  /** Resolves when the started ability calls dialogRequest's `setRequestResult`. */
  requestDialogService: AsyncMethod<[want: AppWant], RequestResult>;
  startAppServiceExtensionAbility: WantMethod<void>;
  stopAppServiceExtensionAbility: WantMethod<void>;
  connectAppServiceExtensionAbility: Connect;
  disconnectAppServiceExtensionAbility: AsyncMethod<[id: number], void>;
  readonly windowStage: WindowStage;
  /** For this instance alone, over the application's. */
  setColorMode(colorMode: ColorMode): void;
  reportDrawnCompleted: AsyncMethod<[], void>;
  isTerminating(): boolean;
}

export type UIAbilityContext = AbilityStageContext & SharedMembers & UiMembers & { abilityInfo: AbilityInfo };
export type ExtensionContext = AbilityStageContext & { extensionAbilityInfo: AbilityInfo };
export type ServiceExtensionContext = ExtensionContext & SharedMembers;
export type UIExtensionContext = ExtensionContext & UiExtensionMembers & Pick<UiMembers, 'setColorMode'>;
export type AppServiceExtensionContext = ExtensionContext &
  Pick<
    SharedMembers,
    'startAbility' | 'connectServiceExtensionAbility' | 'disconnectServiceExtensionAbility' | 'terminateSelf'
  >;

export type FormExtensionContext = ExtensionContext &
  Pick<
    SharedMembers,
    'startAbility' | 'connectServiceExtensionAbility' | 'disconnectServiceExtensionAbility'
  >;

const sharedMembers = (instance: Instance): SharedMembers => ({
  ...startingMembers(instance),
  terminateSelf: endingMembers(instance).terminateSelf,
});

const drawnReporter = (instance: Instance): AsyncMethod<[], void> =>
  whileAlive(instance, () =>
    host().log({ level: 'debug', source: 'softbus', message: 'It reports that it is fully drawn.' }),
  );

const uiMembers = (instance: Instance, shared: SharedMembers): UiMembers => ({
  // The device applies an app service's rules to whoever reaches for one.
  startAppServiceExtensionAbility: shared.startServiceExtensionAbility,
  stopAppServiceExtensionAbility: shared.stopServiceExtensionAbility,
  connectAppServiceExtensionAbility: shared.connectServiceExtensionAbility,
  disconnectAppServiceExtensionAbility: shared.disconnectServiceExtensionAbility,
  windowStage: windowStageOf(instance),
  setColorMode: (colorMode) => setColorMode(colorMode, instance),
  reportDrawnCompleted: drawnReporter(instance),
  ...resultMembers(instance),
  ...endingMembers(instance),
  ...leavingMembers(instance),
  requestPermissionsFromUser: needingArgument(whileAlive(instance, requestFromUser)),
  requestDialogService: needingArgument(
    whileAlive(instance, (want: AppWant) => requestDialog(instance, want)),
  ),
  isTerminating: () => contextStateOf(instance).isTerminating,
  ...missionMembers(instance),
});

function createContext(instance: Instance): AbilityStageContext {
  const { ability } = instance;
  const [base, info] = [moduleContext(instance), abilityInfoOf(host().launch.app, ability)];
  if (ability.type === 'stage') return presentContext('AbilityStageContext', base);
  if (ability.type === 'extension')
    return presentContext(
      'UIExtensionContext',
      extended(base, {
        ...uiExtensionMembersOf(instance),
        setColorMode: (colorMode: ColorMode) => setColorMode(colorMode, instance),
        reportDrawnCompleted: drawnReporter(instance),
        extensionAbilityInfo: info,
      }),
    );
  const shared = sharedMembers(instance);
  if (ability.type === 'page')
    return presentContext(
      'UIAbilityContext',
      extended(base, { ...shared, ...uiMembers(instance, shared), abilityInfo: info }),
    );
  if (ability.type === 'form') {
    const { startAbility, connectServiceExtensionAbility, disconnectServiceExtensionAbility } = shared;
    const members = { startAbility, connectServiceExtensionAbility, disconnectServiceExtensionAbility };
    return presentContext('FormExtensionContext', extended(base, { ...members, extensionAbilityInfo: info }));
  }
  const kind =
    ability.extensionType === 'appService' ? 'AppServiceExtensionContext' : 'ServiceExtensionContext';
  return presentContext(kind, extended(base, { ...shared, extensionAbilityInfo: info }));
}

/** An instance's context, whose kind follows from the manifest. */
export const contextOf = perInstance((instance) => ownedBy(instance, createContext(instance)));
