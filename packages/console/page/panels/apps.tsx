import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { shortPermission, type AbilityState, type AppStatus } from '../../../protocol/index.js';
import { actOnDevice } from '../api.js';
import { labelOf } from '../devices/foreground.js';
import { shortName } from '../format.js';
import { lab } from '../lab-state.js';
import { DeviceFilter } from './device-filter.js';

const TONES: Record<AbilityState, string> = {
  INITIAL: '',
  INACTIVE: 'warn',
  BACKGROUND: 'warn',
  ACTIVE: 'good',
};

export function AppsPanel(): VNode {
  const [only, choose] = useState('');
  const apps = lab.devices
    .filter(({ name }) => ['', name].includes(only))
    .flatMap(({ name, apps: own }) =>
      own.map((app) => <App key={`${name}/${app.bundle}`} device={name} app={app} />),
    );
  return (
    <>
      <div class="filters">
        <DeviceFilter name={only} choose={choose} />
      </div>
      <div class="scroll">
        {apps.length > 0 ? (
          apps
        ) : (
          <p class="empty">
            No app is installed. Run <code>softbus install PROJECT</code>.
          </p>
        )}
      </div>
    </>
  );
}

interface AppProps {
  device: string;
  app: AppStatus;
}

function App({ device, app }: AppProps): VNode {
  const { bundle, pid, abilities, declaredPermissions } = app;
  return (
    <table class="app" aria-label={`${bundle} on ${device}`}>
      <thead>
        <tr>
          <th colSpan={3}>
            {device} · {labelOf(app)} <span class="muted">{bundle}</span>
          </th>
          <td class="actions">
            <button disabled={pid === null} onClick={() => actOnDevice(device, 'stop', { bundle })}>
              Stop app
            </button>
          </td>
        </tr>
      </thead>
      <tbody>
        {abilities.map(({ name: ability, type, state }, index) => (
          <tr key={index}>
            <th scope="row" title={ability}>
              {shortName(ability)}
            </th>
            <td>{type}</td>
            <td>
              <span class={`badge ${TONES[state]}`}>{state}</span>
            </td>
            <td class="actions">
              {type === 'form' && (
                <button onClick={() => actOnDevice(device, 'addForm', { bundle, ability })}>Add card</button>
              )}
              {(type === 'page' || type === 'service') && (
                <button onClick={() => actOnDevice(device, 'start', { bundle, ability, parameters: {} })}>
                  Start
                </button>
              )}
              <button
                disabled={state === 'INITIAL'}
                onClick={() => actOnDevice(device, 'stop', { bundle, ability })}
              >
                Stop
              </button>
            </td>
          </tr>
        ))}
        {declaredPermissions.map((permission) => (
          <Permission key={permission} device={device} app={app} permission={permission} />
        ))}
      </tbody>
    </table>
  );
}

function Permission({ device, app, permission }: AppProps & { permission: string }): VNode {
  const isHeld = app.permissions.includes(permission);
  const unheld = app.requestedPermissions.includes(permission) ? 'Requested' : 'Not granted';
  return (
    <tr>
      <th scope="row" title={permission}>
        {shortPermission(permission)}
      </th>
      <td>permission</td>
      <td>
        <span class={`badge ${isHeld ? 'good' : 'warn'}`}>{isHeld ? 'Granted' : unheld}</span>
      </td>
      <td class="actions">
        <button
          onClick={() => actOnDevice(device, isHeld ? 'revoke' : 'grant', { bundle: app.bundle, permission })}
        >
          {isHeld ? 'Revoke' : 'Grant'}
        </button>
      </td>
    </tr>
  );
}
