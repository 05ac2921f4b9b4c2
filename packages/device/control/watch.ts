import * as z from 'zod';
import {
  LIMITS,
  SCRIPT_BUNDLE_PREFIX,
  type DeviceEvent,
  type LogRecord,
  type WatchRequest,
} from '../../protocol/index.js';
import type { Device } from '../device.js';

/** Changes come in bursts, and one status tells of them all. */
const STATUS_DELAY_MS = 25;

export const watchRequestSchema: z.ZodType<WatchRequest> = z.object({
  since: z.string().optional(),
  owns: z.string().startsWith(SCRIPT_BUNDLE_PREFIX).optional(),
  debugs: z.object({ bundle: z.string(), port: z.int().min(0).max(65_535) }).optional(),
  detail: z.enum(['beats', 'log', 'everything']),
});

/** Tells `send` what happens on the device, until the signal aborts. */
export async function watch(
  device: Device,
  { since = '', detail, owns, debugs }: WatchRequest,
  send: (event: DeviceEvent) => void,
  signal: AbortSignal,
): Promise<void> {
  if (debugs) await device.debuggers.open(debugs, (event) => send({ type: 'debug', ...event }), signal);
  if (signal.aborted) return;
  const { log, tracer, peers } = device;
  const everything = detail === 'everything';
  let lastStatus = '';
  let statusTimer: NodeJS.Timeout | undefined;
  const sendStatus = (): void => {
    statusTimer = undefined;
    const status = { ...device.status(), router: undefined };
    if (lastStatus !== (lastStatus = JSON.stringify(status))) send({ type: 'status', status });
  };
  const sendRecord = (record: LogRecord): void => {
    send({ type: 'log', record });
    // Nearly every change is logged. The beat catches the rest.
    if (everything && record.source === 'softbus') statusTimer ??= setTimeout(sendStatus, STATUS_DELAY_MS);
  };

  let untraced = tracer.untraced;
  const beat = (): void => {
    if (everything) sendStatus();
    const roundTripMs = everything ? peers.measureRoundTrips() : {};
    send({ type: 'beat', roundTripMs, untraced: tracer.untraced - untraced });
    untraced = tracer.untraced;
  };

  beat();
  if (detail !== 'beats') {
    for (const record of log.recent) if (record.time > since) send({ type: 'log', record });
    log.on('record', sendRecord);
  }
  if (everything) {
    for (const event of [device.screen.whole(), ...device.screen.wholeCards()]) send(event);
    device.screen.on('changed', send);
  }
  const stopTracing = everything ? tracer.listen((trace) => send({ type: 'trace', trace })) : undefined;
  const beats = setInterval(beat, LIMITS.heartbeatMs);
  signal.addEventListener('abort', () => {
    log.off('record', sendRecord);
    device.screen.off('changed', send);
    stopTracing?.();
    clearInterval(beats);
    clearTimeout(statusTimer);
    // It may be gone already.
    if (owns !== undefined) device.uninstall(owns).catch(() => undefined);
  });
}
