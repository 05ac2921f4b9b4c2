import {
  DEFAULT_LANGUAGE,
  shortPermission,
  type AppStatus,
  type DeviceStatus,
  type LabStatus,
  type PairingStatus,
  type PeerStatus,
  type RouteStatus,
} from '../protocol/index.js';

const SHORT_ID_LENGTH = 12;

export const statusText = ({ devices, console: url }: LabStatus): string =>
  [...devices.flatMap(deviceLines), ...(url ? [`Console: ${url}`] : [])].join('\n');

function deviceLines({
  name,
  id,
  state,
  language = DEFAULT_LANGUAGE,
  pid,
  peers,
  apps,
  chooser,
  picker,
  pairing,
  forms = [],
  routes = [],
}: DeviceStatus): string[] {
  const heading = `${name}  ${state}  id ${id.slice(0, SHORT_ID_LENGTH)}${pid === null ? '' : `  pid ${pid}`}${language === DEFAULT_LANGUAGE ? '' : `  language ${language}`}`;
  if (state !== 'up') return [heading];
  const peerNames = peers.map(peerText).sort();
  return [
    heading,
    `  peers: ${peerNames.join(', ') || 'none'}`,
    ...pairingLines(pairing),
    ...(chooser ? [`  chooser, waiting for start or back: ${chooser.join(', ')}`] : []),
    ...(picker ? [`  device picker of ${picker.bundle}, waiting for ui click or back`] : []),
    ...apps.flatMap(appLines),
    ...routes.map(routeLine),
    ...forms.map((card) => `  card ${card.id}: ${card.name} of ${card.bundle}`),
  ];
}

function peerText({ name, online, pairable, cut, delayMs }: PeerStatus): string {
  const remarks = [
    !online && (pairable ? 'not paired' : 'offline'),
    cut && 'cut',
    delayMs > 0 && `delayed ${delayMs} ms`,
  ].filter(Boolean);
  return remarks.length > 0 ? `${name} (${remarks.join(', ')})` : name;
}

const routeLine = ({ bundle, peer, descriptor, route, reason }: RouteStatus): string =>
  `  ${bundle} calls ${JSON.stringify(descriptor)} on ${peer}: ${route}${reason ? ` (${reason})` : ''}`;

function pairingLines({ incoming, outgoing }: PairingStatus = {}): string[] {
  const lines: string[] = [];
  if (incoming)
    lines.push(
      `  ${incoming.peer.name} asks to pair: ${incoming.pin ? `PIN ${incoming.pin}` : 'waiting for an answer'}`,
    );
  if (outgoing)
    lines.push(
      `  pairing with ${outgoing.peer.name}: waiting for ${outgoing.triesLeft ? `its PIN (tries left: ${outgoing.triesLeft})` : 'its answer'}`,
    );
  return lines;
}

function appLines(app: AppStatus): string[] {
  const stateOf = (permission: string): string => {
    if (app.permissions.includes(permission)) return 'granted';
    return app.requestedPermissions.includes(permission)
      ? 'requested, waiting for grant or revoke'
      : 'not granted';
  };
  return [
    `  ${app.bundle}  ${app.pid === null ? 'not running' : `pid ${app.pid}`}`,
    ...app.declaredPermissions.map(
      (permission) => `    ${shortPermission(permission)}: ${stateOf(permission)}`,
    ),
    ...app.backgroundTasks.map(({ ability, mode }) => `    background task: ${mode}, in ${ability}`),
    ...app.abilities.map(
      ({ name, type, state }) => `    ${name} (${type})${state === 'INITIAL' ? '' : `: ${state}`}`,
    ),
  ];
}
