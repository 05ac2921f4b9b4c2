import { type Arrival, type LifecycleStep } from '../../../protocol/index.js';
import { callIfDefined, type Instance, type RunStep } from '../../../runtime/index.js';
import { RECOVERY_RESTART } from '../app/recovery-want.js';
import { windowStageEventsOf, WindowStageEventType } from '../../ark-ui/stage-events.js';
import { windowStageOf } from '../../ark-ui/window-stage.js';
import UIExtensionAbility from '../extensions/ohos.app.ability.UIExtensionAbility.js';
import { componentLineOf, openSession } from '../extensions/session.js';
import { noteContinuation } from '../missions/carried-objects.js';
import { askToContinue, restoreWindow, tellOfPreparation } from '../missions/stage-continuation.js';
import { Service, UIAbility } from './abilities.js';
import { followConfiguration, instantiate, settled } from './app-objects.js';
import { answerInvitation, hearInvitation } from './collaborate.js';
import { announceState, Callee, earlierCallees } from '../calls/callee.js';
import { contextStateOf } from './context-state.js';
import { adaptStage, closeStageAfter, openStageOf } from './module-stages.js';
import { tellOfAbility, type AbilityMoment, type RunningUiAbility } from './moments.js';
import { LastExitReason, LaunchReason, type LaunchParam } from './ohos.app.ability.AbilityConstant.js';

const LAUNCH_REASONS = {
  start: LaunchReason.START_ABILITY,
  call: LaunchReason.CALL,
  continuation: LaunchReason.CONTINUATION,
  preparation: LaunchReason.PREPARE_CONTINUATION,
};

/** Presents the ability manager's steps as the Stage model's callbacks on a script's default class. */
export function adaptStageAbility(instance: Instance, script: Record<string, unknown>): RunStep {
  const { type, extensionType } = instance.ability;
  if (type === 'stage') return adaptStage(instance, script.default);
  openStageOf(instance);
  if (type === 'page') return adaptUiAbility(instance, instantiate(script.default, UIAbility, 'UIAbility'));
  if (type === 'extension')
    return adaptUiExtension(instance, instantiate(script.default, UIExtensionAbility, 'UIExtensionAbility'));
  const name = extensionType === 'appService' ? 'AppServiceExtensionAbility' : 'ServiceExtensionAbility';
  return adaptService(instance, instantiate(script.default, Service, name));
}

function destroy(instance: Instance, ability: object): Promise<void> {
  const contextState = contextStateOf(instance);
  contextState.isTerminating = true;
  return settled('onDestroy', callIfDefined(ability, 'onDestroy')).then(() => {
    contextState.isDead = true;
    closeStageAfter(instance);
  });
}

function adaptService(instance: Instance, service: Service): RunStep {
  followConfiguration(instance, service);
  return (step) => {
    switch (step.step) {
      case 'create':
        return void service.onCreate(instance.launchWant);
      case 'command':
        return void service.onRequest(step.want, step.startId);
      case 'connect':
        return settled('onConnect', service.onConnect?.(step.want));
      case 'disconnect':
        return settled('onDisconnect', service.onDisconnect(step.want)).then(() => undefined);
      case 'destroy':
        return destroy(instance, service);
      default:
        return undefined;
    }
  };
}

function adaptUiExtension(instance: Instance, extension: UIExtensionAbility): RunStep {
  followConfiguration(instance, extension);
  const [line, session] = [componentLineOf(instance), openSession(instance)];
  let isShown = false;
  const show = (isVisible: boolean): void => {
    if (isVisible === isShown || contextStateOf(instance).isDead) return;
    isShown = isVisible;
    if (isVisible) extension.onForeground();
    else extension.onBackground();
  };
  line.onVisibility = show;
  return (step) => {
    switch (step.step) {
      case 'create':
        return extension.onCreate(launchParamOf(instance.arrival));
      case 'connect':
        extension.onSessionCreate(step.want, session);
        return line.receiver;
      case 'show':
        return show(true);
      case 'destroy':
        show(false);
        extension.onSessionDestroy(session);
        return destroy(instance, extension);
      default:
        return undefined;
    }
  };
}

const launchParamOf = ({ reason, want }: Arrival): LaunchParam => ({
  launchReason: want.parameters[RECOVERY_RESTART] ? LaunchReason.APP_RECOVERY : LAUNCH_REASONS[reason],
  lastExitReason: LastExitReason.UNKNOWN,
  lastExitMessage: '',
});

function adaptUiAbility(instance: Instance, ability: UIAbility): RunStep {
  const windowStage = windowStageOf(instance);
  followConfiguration(instance, ability);
  contextStateOf(instance).isEarlierAbility = earlierCallees.has(ability.callee);
  const running: RunningUiAbility = { instance, ability, windowStage, state: 'initial' };
  const tell = (moment: AbilityMoment): void => tellOfAbility(moment, running);
  let hasWindow = false;
  const tellWindow = (event: WindowStageEventType): void =>
    windowStageEventsOf(instance).emit('windowStageEvent', event);
  const openWindow = (arrival: Arrival): void => {
    const { reason } = arrival;
    const making = reason === 'continuation' ? 'Restore' : 'Create';
    tell(`onWindowStageWill${making}`);
    if (reason === 'continuation')
      restoreWindow(instance, arrival, () => ability.onWindowStageRestore(windowStage));
    else ability.onWindowStageCreate(windowStage);
    tell(`onWindowStage${making}`);
    hasWindow = true;
  };

  const steps: { [Step in LifecycleStep as Step['step']]?: (step: Step) => unknown } = {
    create() {
      if (instance.arrival.reason === 'continuation') noteContinuation();
      tell('onAbilityWillCreate');
      ability.onCreate(instance.launchWant, launchParamOf(instance.arrival));
      tell('onAbilityCreate');
    },
    newWant(arrival) {
      ability.lastRequestWant = arrival.want;
      if (arrival.reason === 'continuation') noteContinuation();
      hearInvitation(ability, arrival);
      tell('onWillNewWant');
      ability.onNewWant(arrival.want, launchParamOf(arrival));
      tell('onNewWant');
      if (hasWindow && arrival.reason === 'continuation') openWindow(arrival);
    },
    show() {
      if (!hasWindow) openWindow(instance.arrival);
      hearInvitation(ability, instance.arrival);
      tell('onAbilityWillForeground');
      ability.onWillForeground();
      ability.onForeground();
      tellWindow(WindowStageEventType.SHOWN);
      tell('onAbilityForeground');
      ability.onDidForeground();
      announceState(ability.callee, 'foreground');
    },
    activate() {
      tellWindow(WindowStageEventType.ACTIVE);
      tell('onWindowStageActive');
    },
    deactivate() {
      tellWindow(WindowStageEventType.INACTIVE);
      tell('onWindowStageInactive');
    },
    hide() {
      tellWindow(WindowStageEventType.HIDDEN);
      tell('onAbilityWillBackground');
      ability.onWillBackground();
      ability.onBackground();
      tell('onAbilityBackground');
      ability.onDidBackground();
      announceState(ability.callee, 'background');
    },
    destroy() {
      if (hasWindow) {
        tell('onWindowStageWillDestroy');
        ability.onWindowStageWillDestroy(windowStage);
        ability.onWindowStageDestroy();
        tell('onWindowStageDestroy');
      }
      tell('onAbilityWillDestroy');
      const destroyed = destroy(instance, ability);
      tell('onAbilityDestroy');
      return destroyed;
    },
    collaborate: ({ parameters }) => answerInvitation(ability, parameters),
    back: () => (callIfDefined(ability, 'onBackPressed') === true ? 'background' : undefined),
    connect: () => ability.callee,
    cardCall: ({ method, params }) => Callee.callFromCard(ability.callee, method, params),
    prepared: ({ hasMoved }) => tellOfPreparation(instance, hasMoved),
    continue({ parameters }) {
      tell('onAbilityWillContinue');
      const answering = askToContinue(instance, parameters, () => ability.onContinue(parameters));
      return answering.finally(() => tell('onAbilityContinue'));
    },
  };
  return (step) => steps[step.step]?.(step as never);
}
