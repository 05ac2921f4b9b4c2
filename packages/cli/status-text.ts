import { shortPermission, type AppStatus, type DeviceStatus, type LabStatus } from '../protocol/index.js';

const SHORT_ID_LENGTH = 12;

export const statusText = ({ devices }: LabStatus): string => devices.flatMap(deviceLines).join('\n');

function deviceLines({ name, id, state, pid, peers, apps, chooser }: DeviceStatus): string[] {
  const heading = `${name}  ${state}  id ${id.slice(0, SHORT_ID_LENGTH)}${pid === null ? '' : `  pid ${pid}`}`;
  if (state !== 'up') return [heading];
  const peerNames = peers.map((peer) => (peer.online ? peer.name : `${peer.name} (offline)`)).sort();
  return [
    heading,
    `  peers: ${peerNames.join(', ') || 'none'}`,
    ...(chooser ? [`  chooser, waiting for start or back: ${chooser.join(', ')}`] : []),
    ...apps.flatMap(appLines),
  ];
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
