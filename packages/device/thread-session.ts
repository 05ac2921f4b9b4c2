import {
  checkDeviceMessage,
  isRemoteWant,
  nameInWant,
  TopicLine,
  type AbilityMessages,
  type AboutInstance,
  type Channel,
  type DeviceMessages,
} from '../protocol/index.js';
import { ConnectionTable } from './abilities/connection-table.js';
import { appRequests, callerOf, type RequestParts } from './app-requests.js';
import { infoOf, type AppStore } from './apps/app-store.js';
import type { AppEnd } from './apps/app-end.js';
import type { AppThread, ThreadSession } from './apps/app-thread.js';
import { logEntryOf } from './apps/remarks.js';
import type { RunningAbility } from './apps/running-ability.js';
import type { RunningApp } from './apps/running-app.js';
import { clearAppData, restartApp } from './apps/self-service.js';
import type { DevicePicker } from './collaboration/device-picker.js';
import type { DataService } from './data/data-service.js';
import type { FormHost } from './forms/form-host.js';
import type { PairingService } from './peers/pairing-service.js';
import type { Router } from './routing/router.js';
import { Session } from './routing/session.js';
import type { Topics } from './routing/topics.js';
import type { ScreenDriver } from './screen/driver.js';
import type { Screen } from './screen/screen.js';
import type { DeviceLog } from './storage/device-log.js';
import { testRequests, type TestParts } from './test-requests.js';

export interface DeviceParts extends RequestParts, TestParts {
  router: Router;
  appTopics: Topics<AppEnd>;
  store: AppStore;
  pairing: PairingService;
  picker: DevicePicker;
  data: DataService;
  forms: FormHost;
  screen: Screen;
  driver: ScreenDriver;
  log: DeviceLog;
}

/** Serves one of an app's threads. Who is asking comes from the launch, never from a message. */
export function openThreadSession(
  device: DeviceParts,
  app: RunningApp,
  thread: AppThread,
  channel: Channel,
): ThreadSession {
  const { router, store, abilities, events, log } = device;
  const { manifest, uid, tokenId } = thread.installed;
  const instanceOf = ({ instance }: Partial<AboutInstance>): RunningAbility | undefined =>
    app.instanceIn(thread, instance);
  const bundle = manifest.bundleName;
  const requests = appRequests(
    device,
    manifest,
    () => connections,
    (instance) => instanceOf({ instance }),
  );
  const stamp = { pid: app.process.pid, uid, tokenId, deviceSlot: 0 };
  const topics = device.appTopics.on(() => ({
    manifest,
    app,
    thread,
    instance: (instance) => instanceOf({ instance }),
    topic: (name) => new TopicLine(session.control, name),
  }));

  const session: ThreadSession = new Session<DeviceMessages, AbilityMessages>(router, channel, {
    party: {
      kind: 'thread',
      label: thread.name,
      bundle,
      stamp,
      sharedFolder: thread.sharedFolder,
      takesRoutes: true,
    },
    checkBody: topics.checking(checkDeviceMessage),
    handlers: {
      topic: topics.handle,
      ...requests,
      ...testRequests(device, app),
      start: async (body) => {
        const { want } = body;
        const instance = instanceOf(body);
        const result = await requests.start(body);
        if (!result || !instance || instance.target.ability.visible || !isRemoteWant(want, device.id))
          return result;
        // The result comes back as a start from another device would, and meets the same check.
        const message = `The result of ${nameInWant(want)} was dropped, as on a device, because ${instance.name} is not visible. Make it so in its manifest.`;
        log.problem({ bundle, message });
        return thread.ended.then(() => null);
      },
      // Answered first, so that the app hears back before its last callback.
      terminateSelf: (body) => {
        const instance = instanceOf(body);
        if (instance) setImmediate(() => void abilities.terminate(instance, body.result));
      },
      terminateApp: () => app.end('it ended itself'),
      restartApp: ({ want }) =>
        restartApp(app, log, () => abilities.start('start', want, callerOf(device, manifest))),
      clearAppData: () =>
        clearAppData(
          app,
          log,
          () => device.data.clear(bundle),
          () => events.announce('DATA_CLEARED', thread.installed),
        ),
      listMissions: () =>
        abilities.pages
          .all()
          .map((page) => page.mission)
          .reverse(),
      backgroundTasks: (body) => {
        const instance = instanceOf(body);
        if (!instance) return;
        instance.backgroundTasks = body.tasks.map((task) => ({
          ability: instance.target.ability.name,
          ...task,
        }));
      },
      publish: (body) => {
        const [instance, accepted] = [instanceOf(body), session.port.accept(body.object)];
        instance?.unpublish();
        if (instance) instance.published = accepted;
        else accepted?.unpin();
      },
      pair: ({ deviceId }) => device.pairing.pairFor(deviceId, thread.ended),
      unpair: ({ deviceId }) => device.peers.unpair(device.peers.find(deviceId), `was unpaired by ${bundle}`),
      updateForm: ({ formId, data }) => device.forms.update(formId, data, bundle),
      setFormRefresh: ({ formId, minutes }) => device.forms.refreshIn(formId, minutes, bundle),
      draw: (patch) => {
        const instance = instanceOf(patch);
        if (instance) device.screen.draw(instance, patch);
      },
      uiElements: ({ skipsBounds }) => device.driver.elements(skipsBounds),
      uiFront: () => device.driver.front(),
      uiEvent: (event) => device.driver.act(event),
      uiKey: async ({ key }) => {
        if (!device.picker.dismiss() || key === 'home') await abilities[key]();
      },
      listApps: () => store.all().map(infoOf),
      log: (line) => log.write(logEntryOf({ log: line }, bundle, () => thread.name)),
      remark: ({ number, remark }) => thread.remarks.receive(number, remark),
      crashed: ({ summary, stack, instance }) =>
        app.crash(`${app.speakerIn(thread, instance)} threw ${summary}`, stack),
    },
    closed: (reason) => {
      topics.closed(reason);
      connections.releaseAll(thread.outcome === 'finished' ? 'disconnect' : 'death');
      if (thread.outcome === 'running') {
        void app.crashUnlessExplained(`the thread of ${thread.name} was lost: ${reason}`);
      }
    },
  });
  const connections: ConnectionTable = new ConnectionTable(session, (message) =>
    log.problem({ bundle, message }),
  );
  return session;
}
