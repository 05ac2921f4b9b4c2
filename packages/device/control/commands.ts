import * as z from 'zod';
import {
  ASSET_PATTERN,
  completeWant,
  failure,
  IDENTIFIER_PATTERN,
  LIMITS,
  pack,
  uiEventSchema,
} from '../../protocol/index.js';
import { viewingCommandsOf } from '../data/viewing/commands.js';
import type { Device } from '../device.js';
import { command, type CommandTable } from './command.js';
import type { ControlCommands } from './contract.js';
import { formCommandsOf } from './form-commands.js';
import { installCommandsOf } from './install-commands.js';
import { peerCommandsOf } from './peer-commands.js';

const testRunSchema = z.object({
  parameters: z.record(z.string(), z.string()),
  filter: z.string(),
  timeoutMs: z.number(),
  isXts: z.boolean().optional(),
  mocks: z.array(z.object({ name: z.string(), source: z.string() })).optional(),
});

export function commandsOf(device: Device): CommandTable<ControlCommands> {
  const { store, abilities, permissions } = device;
  const bundle = z.string();
  const decide = (granted: boolean): CommandTable<ControlCommands>['grant'] =>
    command(z.object({ bundle, permission: z.string() }), async (body) => {
      const { manifest } = store.get(body.bundle);
      const isFullName = body.permission.includes('.') || manifest.permissions.includes(body.permission);
      const permission = isFullName ? body.permission : `ohos.permission.${body.permission}`;
      await permissions.decide(manifest, permission, granted);
      return { permission };
    });

  return {
    ...peerCommandsOf(device),
    ...formCommandsOf(device.forms),
    ...viewingCommandsOf(device),
    status: command(z.object({}), () => device.status()),
    flushLog: command(z.object({}), () => device.log.flushed().then(() => ({ trouble: device.log.trouble }))),
    ...installCommandsOf(device),
    start: command(
      z.object({ bundle, ability: z.string(), parameters: z.record(z.string(), z.string()) }),
      async ({ bundle: bundleName, ability: abilityName, parameters }) => {
        const want = completeWant({ bundleName, abilityName, parameters });
        if (pack(want).length > LIMITS.wantBytes)
          throw failure('bad-want', `it is over ${LIMITS.wantBytes} bytes`);
        return { ability: await abilities.startAsUser(want) };
      },
    ),
    findAbility: command(z.object({ bundle, ability: z.string() }), (body) => ({
      ability: store.target(body.bundle, body.ability).ability.name,
    })),
    stop: command(z.object({ bundle, ability: z.string().optional() }), async (body) => ({
      wasRunning: await (body.ability === undefined
        ? abilities.stopApp(store.get(body.bundle).manifest.bundleName)
        : abilities.stopAbility(store.target(body.bundle, body.ability))),
    })),
    test: command(z.object({ bundle, ability: z.string(), run: testRunSchema }), async (body) => {
      await device.test(body.bundle, body.ability, body.run);
      return null;
    }),
    uninstall: command(z.object({ bundle }), (body) => device.uninstall(body.bundle).then(() => null)),
    back: command(z.object({}), async () => ({
      page: device.picker.dismiss() ? 'the device picker' : await abilities.back(),
    })),
    home: command(z.object({}), async () => {
      device.picker.dismiss();
      return { page: await abilities.home() };
    }),
    takeOffer: command(z.object({ deviceId: z.string(), missionId: z.number() }), async (body) => {
      await device.missions.offers.take(body.deviceId, body.missionId);
      return null;
    }),
    continue: command(
      z.object({ bundle, destination: z.string() }),
      async ({ bundle: bundleName, destination }) => {
        await device.continueMission({
          bundleName: store.get(bundleName).manifest.bundleName,
          destination,
          parameters: {},
        });
        return null;
      },
    ),
    allowNotifications: command(z.object({ bundle, allows: z.boolean() }), (body) =>
      device.notifications.decide(body.bundle, body.allows).then(() => null),
    ),
    useNotification: command(
      z.object({ key: z.string(), gesture: z.union([z.enum(['open', 'dismiss']), z.uint32()]) }),
      ({ key, gesture }) => device.notifications.use(key, gesture).then(() => null),
    ),
    uiElements: command(z.object({ skipsBounds: z.boolean().optional() }), ({ skipsBounds }) =>
      device.driver.elements(skipsBounds),
    ),
    uiEvent: command(
      z.object({ event: uiEventSchema, page: z.number().optional(), card: z.string().optional() }),
      async ({ event, page, card }) => {
        if (card !== undefined) await device.screen.sendToCard(card, event);
        else await (page === undefined ? device.driver.act(event) : device.screen.send(event, page));
        return null;
      },
    ),
    readAsset: command(z.object({ bundle, name: z.string().regex(ASSET_PATTERN) }), async (body) => ({
      base64: await store.readAsset(body.bundle, body.name),
    })),
    grant: decide(true),
    revoke: decide(false),
    admitGuest: command(
      z.object({
        bundle: bundle.regex(IDENTIFIER_PATTERN),
        permissions: z.array(z.string()),
        grant: z.boolean(),
        takesRoutes: z.boolean().optional(),
      }),
      (request) => device.guests.admit(request),
    ),
  };
}
