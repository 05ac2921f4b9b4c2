import type { Failure, LabEvent } from '../../protocol/index.js';
import type { DeviceAction, LinkAction } from '../actions.js';
import { lab } from './lab-state.js';

const RECONNECT_MS = 1000;
const UNAUTHORIZED = 401;

/** The token leaves the address bar, so that a screenshot or a shared screen does not show it. */
function takeToken(): string {
  const given = new URLSearchParams(location.search).get('token');
  if (given !== null) sessionStorage.setItem('token', given);
  history.replaceState(null, '', '/');
  return sessionStorage.getItem('token') ?? '';
}

const token = takeToken();
const headers = { authorization: `Bearer ${encodeURIComponent(token)}`, 'content-type': 'application/json' };

/** Undefined when it failed, which the page then shows. */
async function post(path: string, body: object): Promise<unknown> {
  if (lab.notice !== undefined) lab.change({ notice: undefined });
  try {
    const response = await fetch(path, { method: 'POST', headers, body: JSON.stringify(body) });
    if (response.ok) return await response.json();
    lab.change({ notice: ((await response.json()) as Failure).message });
  } catch {
    lab.change({ notice: 'The console does not answer. Check that its lab is still up.' });
  }
  return undefined;
}

export const askDevice = (device: string, action: DeviceAction, body: object = {}): Promise<unknown> =>
  post(`/api/devices/${encodeURIComponent(device)}/${action}`, body);

export const actOnDevice = (...request: Parameters<typeof askDevice>): void => void askDevice(...request);

export const actOnLink = (action: LinkAction): void => void post('/api/links', action);

export function followLab(): void {
  const socket = new WebSocket(`ws://${location.host}/api/events?token=${encodeURIComponent(token)}`);
  // The recent records come again.
  socket.onopen = () => lab.change({ connection: 'live', records: [] });
  socket.onmessage = ({ data }: MessageEvent<string>) => lab.take(JSON.parse(data) as LabEvent[]);
  socket.onclose = async () => {
    // A browser does not say why a WebSocket was refused.
    const response = await fetch('/api/status', { headers }).catch(() => undefined);
    lab.change({ connection: response?.status === UNAUTHORIZED ? 'refused' : 'lost' });
    if (lab.connection === 'lost') setTimeout(followLab, RECONNECT_MS);
  };
}
