import { continueAnswerSchema, failure, toFailure, type ContinueOrder } from '../protocol/index.js';
import type { AbilityManager } from './abilities/ability-manager.js';
import type { Page } from './abilities/page.js';
import type { Caller } from './abilities/start-rules.js';
import type { RemoteGate } from './peers/remote-gate.js';
import type { DeviceLog } from './storage/device-log.js';

const MANAGE_MISSIONS = 'ohos.permission.MANAGE_MISSIONS';
const CONTINUATION_FLAG = 0x8;
const SOURCE_EXITS = 'ohos.extra.param.key.supportContinueSourceExit';

interface Parts {
  abilities: AbilityManager;
  remote: RemoteGate;
  log: DeviceLog;
}

/** Moves a page of this device to another, with the state that it saves. It ends here once it runs there. */
export async function continueMission(
  device: Parts,
  order: ContinueOrder,
  caller: Caller | undefined,
): Promise<void> {
  const explained = (error: Error): Error => {
    const { code, message } = toFailure(error);
    device.log.problem({
      bundle: caller?.bundleName,
      event: 'refused',
      details: { action: 'continue', reason: code },
      message,
    });
    return error;
  };
  const page = pageFor(device, order);
  if (!page)
    throw explained(
      failure('continuation-refused', 'no such page is running on the source device. Start it first'),
    );
  const { app, ability } = page.instance.target;
  const { bundleName: bundle, versionCode } = app.manifest;
  if (caller && caller.bundleName !== bundle && !caller.permissions.includes(MANAGE_MISSIONS)) {
    throw explained(failure('permission-undeclared', caller.bundleName, MANAGE_MISSIONS));
  }

  const want = { ...page.mission.want, deviceId: order.destination, flags: CONTINUATION_FLAG };
  // Before the page is asked, so that it saves nothing in vain.
  device.remote.linkFor('continue', app.manifest, want);
  const offered = { ...order.parameters, targetDevice: order.destination, version: versionCode };
  const answer = continueAnswerSchema.safeParse(
    await page.instance.run({ step: 'continue', parameters: offered }),
  ).data;
  if (!answer || 'refusal' in answer) {
    throw explained(
      failure(
        'continuation-refused',
        answer?.refusal ?? `${ability.name} has no onContinue. Only a UIAbility can continue`,
      ),
    );
  }
  if (!ability.continuable) {
    device.log.problem({
      bundle,
      message: `${ability.name} continues here, but a device offers that only with "continuable": true.`,
    });
  }
  await device.remote.start('continue', app.manifest, { ...want, parameters: answer.parameters });
  // After the answer has gone out, so that a page that moved itself hears that it worked.
  if (answer.parameters[SOURCE_EXITS] !== false)
    setImmediate(() => void device.abilities.terminate(page.instance));
}

function pageFor({ abilities }: Parts, { missionId, bundleName }: ContinueOrder): Page | undefined {
  return abilities.pages
    .all()
    .findLast(({ mission }) => mission.missionId === missionId || mission.want.bundleName === bundleName);
}
