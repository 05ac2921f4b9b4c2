import { Mesh, Trust, type Identity, type MeshOptions } from '../bus/index.js';
import {
  completeWant,
  SCRIPT_BUNDLE_PREFIX,
  type AppPackage,
  type ContinueOrder,
  type DeviceInfo,
  DEFAULT_LANGUAGE,
  type DeviceStatus,
  type DeviceView,
  type ScreenSize,
  type TestRun,
} from '../protocol/index.js';
import { AbilityManager } from './abilities/ability-manager.js';
import { serveStage } from './abilities/stage-topic.js';
import type { Caller } from './abilities/start-rules.js';
import { serveWantAgents } from './abilities/want-agent-topic.js';
import { WantAgents } from './abilities/want-agents.js';
import { callerOf, startAs } from './app-requests.js';
import type { AppEnd } from './apps/app-end.js';
import { appStatus } from './apps/app-status.js';
import { AppStore } from './apps/app-store.js';
import { PermissionService } from './apps/permission-service.js';
import { servePermissions } from './apps/permission-topic.js';
import { ProcessService } from './apps/process-service.js';
import { ShellTopic } from './apps/shell-topic.js';
import { serveSideThreads } from './apps/side-thread-topic.js';
import { Supervisor } from './apps/supervisor.js';
import { ThreadSocket } from './apps/thread-socket.js';
import { DataService } from './data/data-service.js';
import { Debuggers } from './debugging/debuggers.js';
import { Pauses } from './debugging/pauses.js';
import { DevicePicker } from './collaboration/device-picker.js';
import { SessionService } from './collaboration/session-service.js';
import { CommonEvents } from './events/common-events.js';
import { serveCommonEvents } from './events/event-topic.js';
import { CardRenderers } from './forms/card-renderers.js';
import { serveCards } from './forms/card-topic.js';
import { FormHost } from './forms/form-host.js';
import { Guests } from './guests.js';
import { Missions } from './missions/missions.js';
import { serveNotifications } from './notifications/notification-topic.js';
import { Notifications } from './notifications/notifications.js';
import { PairingService } from './peers/pairing-service.js';
import { PeerDirectory } from './peers/peer-directory.js';
import type { PeerLink } from './peers/peer-link.js';
import { RemoteGate } from './peers/remote-gate.js';
import { chosenRouteMode } from './routing/route-mode.js';
import { Router } from './routing/router.js';
import { Topics } from './routing/topics.js';
import { ScreenDriver, type DriverParts } from './screen/driver.js';
import { Screen } from './screen/screen.js';
import type { DeviceFolder, DeviceSettings } from './storage/device-folder.js';
import { DeviceLog } from './storage/device-log.js';
import { housematesOf } from './storage/housemates.js';
import { socketPathIn } from './storage/scratch-socket.js';
import { openThreadSession } from './thread-session.js';
import { Tracer } from './tracer.js';

/** One virtual device: its parts, joined together. */
export class Device {
  readonly id: string;
  readonly info: DeviceInfo;
  readonly log: DeviceLog;
  readonly tracer: Tracer;
  readonly router: Router;
  readonly guests: Guests;
  readonly store: AppStore;
  readonly permissions: PermissionService;
  readonly abilities: AbilityManager;
  readonly missions: Missions;
  readonly data: DataService;
  readonly forms: FormHost;
  readonly screen: Screen;
  readonly driver: ScreenDriver;
  readonly remote: RemoteGate;
  readonly events: CommonEvents;
  readonly notifications: Notifications;
  readonly peers: PeerDirectory;
  readonly pairing: PairingService;
  readonly sessions: SessionService;
  readonly picker: DevicePicker;
  /** Each link listens to it. */
  readonly pauses = new Pauses().setMaxListeners(0);
  readonly debuggers: Debuggers;
  readonly appTopics = new Topics<AppEnd>();
  readonly peerTopics = new Topics<PeerLink>();
  readonly #mesh: Mesh;
  readonly #shell: ShellTopic;
  readonly #socket: ThreadSocket;
  readonly #supervisor: Supervisor;
  readonly #processes: ProcessService;
  /** A folder that goes when the device stops. */
  readonly scratch: string;
  readonly #traits: { language: string; screen?: ScreenSize };
  #port: number | null = null;

  constructor(
    folder: DeviceFolder,
    settings: DeviceSettings & Omit<MeshOptions, 'identity' | 'trust'> & { unpaired?: boolean },
    identity: Identity,
    scratch: string,
    /** Carries out what a click on the device's own screen asks. */
    obey: DriverParts['obey'],
  ) {
    const { name, type } = settings;
    const log = (this.log = new DeviceLog(folder.log, name));
    this.id = identity.id;
    this.scratch = scratch;
    this.#traits = { language: settings.language ?? DEFAULT_LANGUAGE, screen: settings.screen };
    this.info = { id: identity.id, name, type };
    const refreshRoutes = (): void => this.router.routes.refresh();
    this.tracer = new Tracer(name, refreshRoutes);
    this.pauses.on('clock', refreshRoutes);
    this.router = new Router(
      (caller, message) => {
        log.problem({ bundle: caller.kind === 'thread' ? caller.bundle : '', message });
      },
      this.tracer,
      this.pauses.now,
      { mode: chosenRouteMode(), isPaused: () => this.pauses.isClockHeld },
    );
    this.store = new AppStore(folder.apps, name, {
      stop: (bundle) =>
        Promise.all([this.abilities.stopApp(bundle), this.#supervisor.stopRenderers(bundle)]).finally(() =>
          this.data.refresh(),
        ),
      forget: async (bundle) => {
        agents.forget(bundle);
        await Promise.all([
          this.permissions.forget(bundle),
          this.forms.tidy(),
          this.notifications.forget(bundle),
        ]);
      },
      warn: (message) => log.problem({ message }),
    });
    this.permissions = new PermissionService(folder.grants, name, log);
    servePermissions(this.appTopics, this.permissions, this.store);
    this.#socket = new ThreadSocket(socketPathIn(scratch, 'apps'));
    this.#supervisor = new Supervisor({ ...this.info, ...this.#traits }, this.store, {
      deviceName: name,
      log,
      socket: this.#socket,
      sharedFolder: folder.shared,
      mediaFolder: folder.media,
      pauses: this.pauses,
      announce: (app, change) => {
        this.#processes.announce(app, change);
        if (change.event !== 'ability') void this.data.scanFiles(app.bundle);
      },
      publishFiles: (bundle, publication) => this.data.publishFiles(bundle, publication),
      prepareForDebugger: (thread) => this.debuggers.prepare(thread),
      openSession: (app, thread, channel) => {
        const session = openThreadSession(this, app, thread, channel);
        session.control.notify('launch', this.#supervisor.launchOf(app, thread));
        session.control.notify('view', this.#view());
        return session;
      },
    });
    this.debuggers = new Debuggers({
      deviceName: name,
      store: this.store,
      log,
      threadsOf: (bundle) => [...(this.#supervisor.running(bundle)?.threads ?? [])],
    });
    this.abilities = new AbilityManager(this.store, this.#supervisor, log);
    this.#processes = new ProcessService(this, this.#supervisor);
    this.#shell = new ShellTopic(this.appTopics, log, () =>
      this.store.all().flatMap(({ manifest }) => this.#supervisor.running(manifest.bundleName) ?? []),
    );
    serveSideThreads(this.appTopics);
    serveStage(this.appTopics, this.abilities, (app) => callerOf(this, app));
    this.screen = new Screen(this.abilities.pages);
    const { store, abilities, screen } = this;
    const renderers = new CardRenderers({ store, screen, log, supervisor: this.#supervisor });
    this.forms = new FormHost(folder.forms, { store, abilities, renderers, log });
    serveCards(this.appTopics, this.forms);
    this.abilities.pages.on('front', (page) => this.forms.showHome(!page));
    this.driver = new ScreenDriver({
      screen: this.screen,
      log,
      status: () => this.status(),
      obey,
    });
    this.#mesh = new Mesh({
      ...settings,
      identity,
      housemates: () => housematesOf(folder, settings.realm),
      addressesFile: folder.addresses,
      trust: new Trust(identity, folder.trust, !settings.unpaired),
    });
    this.#mesh.faults.on('changed', refreshRoutes);
    this.#mesh.on('moved', ({ host, port }) =>
      log.write({ level: 'info', message: `${name} is now at ${host}:${port}` }),
    );
    this.#mesh.on('resolved', (message) => log.write({ level: 'info', message }));
    this.peers = new PeerDirectory(this.#mesh, this.router, this, log);
    this.pairing = new PairingService(this.#mesh, this.peers, log);
    this.events = new CommonEvents(this.permissions, log, this.pauses.now);
    serveCommonEvents(this.appTopics, this.events);
    const agents = new WantAgents({
      store: this.store,
      log,
      events: this.events,
      start: (app, action, want) => startAs(this, app, action, want),
    });
    serveWantAgents(this.appTopics, agents);
    this.notifications = new Notifications(folder.notifications, {
      store: this.store,
      log,
      agents,
      decided: () => this.#pushView(),
    });
    serveNotifications(this);
    this.remote = new RemoteGate(this.peers, this.permissions, this.router, log);
    this.missions = new Missions(this);
    this.data = new DataService(this);

    this.sessions = new SessionService(this);
    this.picker = new DevicePicker(this);
    this.guests = new Guests(this, {
      socket: this.#socket,
      sharedFolder: folder.shared,
      changed: () => this.#pushView(),
    });

    this.peers.on('changed', () => this.#pushView());
    this.permissions.on('decided', ({ bundle }) => {
      this.#pushView();
      this.remote.recheck(this.store.get(bundle).manifest);
    });
  }

  /** Finishes what the end of the last run cut short. */
  async recover(): Promise<void> {
    await this.store.recover();
    await this.forms.tidy();
    for (const { manifest } of this.store.all())
      if (manifest.bundleName.startsWith(SCRIPT_BUNDLE_PREFIX)) await this.uninstall(manifest.bundleName);
  }

  /** Resolves with the port on which the device accepts links. */
  async start(): Promise<number> {
    await this.recover();
    await this.#socket.listen();
    const port = (this.#port = await this.#mesh.start());
    const message = `${this.info.name} is up, with id ${this.id}`;
    this.log.write({ level: 'info', event: 'device.up', details: { id: this.id, port }, message });
    this.forms.drawAll();
    return port;
  }

  async stop(): Promise<void> {
    this.#socket.close();
    const formsStopped = this.forms.stop();
    this.guests.dismiss('the device is shutting down');
    await Promise.all([this.#supervisor.stop(), this.store.close()]);
    await Promise.all(this.peers.links().map((link) => link.catchUp()));
    await Promise.all([this.#mesh.stop(), this.data.stop()]);
    await Promise.all([
      formsStopped,
      this.permissions.settled(),
      this.notifications.settings.settled(),
      this.#mesh.trust.settled(),
    ]);
    this.log.write({ level: 'info', event: 'device.down', message: `${this.info.name} has shut down` });
    await this.log.close();
  }

  /** A running earlier version is stopped. The user's permission decisions carry over. */
  async install(appPackage: AppPackage): Promise<void> {
    const { bundleName: bundle, versionName } = appPackage.manifest;
    const isUpdate = this.store.has(bundle);
    await this.store.install(appPackage);
    this.#pushView();
    this.events.announce(isUpdate ? 'CHANGED' : 'ADDED', this.store.get(bundle));
    this.log.write({
      level: 'info',
      bundle,
      event: 'app.installed',
      message: `${bundle} was installed${versionName && ` (version ${versionName})`}`,
    });
    await this.forms.tidy();
    this.forms.drawAll(bundle);
  }

  /** Removes the app with its data and its grants. */
  async uninstall(bundle: string): Promise<void> {
    if (this.abilities.chooser.choices()?.some((choice) => choice.startsWith(`${bundle}/`)))
      this.abilities.chooser.dismiss();
    const installed = this.store.get(bundle);
    await this.store.remove(bundle);
    this.guests.dismiss('its app was uninstalled', bundle);
    this.events.forgetEventsOf(bundle);
    this.#pushView();
    this.events.announce('REMOVED', installed);
    this.events.announce('FULLY_REMOVED', installed);
    this.log.write({ level: 'info', bundle, event: 'app.uninstalled', message: `${bundle} was uninstalled` });
  }

  /** Without a caller, it is the device's user who asks. */
  continueMission(order: ContinueOrder, caller?: Caller): Promise<void> {
    return this.missions.continuation.send(order, caller);
  }

  /** Starts the app afresh, under test, with this ability. */
  async test(bundleName: string, abilityName: string, run: TestRun): Promise<void> {
    await this.abilities.stopApp(bundleName);
    this.#shell.startRecording();
    this.#supervisor.prepareTest(bundleName, run);
    await this.abilities.startAsUser(completeWant({ bundleName, abilityName }));
  }

  status(): DeviceStatus {
    return {
      ...this.info,
      ...this.#traits,
      state: 'up',
      pid: process.pid,
      port: this.#port,
      peers: this.peers.list().map(({ slot: _slot, ...peer }) => peer),
      apps: this.store
        .all()
        .map(({ manifest }) =>
          appStatus(
            manifest,
            this.#supervisor.running(manifest.bundleName),
            this.permissions,
            this.#traits.language,
          ),
        ),
      chooser: this.abilities.chooser.choices(),
      picker: this.picker.status(),
      pairing: this.pairing.status(),
      offers: this.missions.offers.list(),
      notifications: this.notifications.status(),
      forms: this.forms.list(),
      multicastBlockage: this.#mesh.multicastBlockage,
      routes: this.router.routeStatus(),
      router: this.router.size,
    };
  }

  #view(): DeviceView {
    return {
      peers: this.peers.list(),
      tokens: this.store.all().map(({ tokenId, manifest }) => ({
        tokenId,
        permissions: this.permissions.held(manifest),
        states: this.permissions.states(manifest),
        mayNotify: this.notifications.settings.of(manifest).isEnabled,
      })),
      apps: this.store.listing(),
    };
  }

  #pushView(): void {
    // A crowd changes often, and mostly while nothing runs that would look.
    let made: DeviceView | undefined;
    const view = (): DeviceView => (made ??= this.#view());
    this.guests.pushView(view);
    for (const { session } of this.#supervisor.threads()) session?.control.interject('view', view());
  }
}
