import { failure } from '../../protocol/index.js';

const ROUTE_MODES = ['auto', 'direct', 'relay'] as const;

/** `direct` opens a route before the app gets its proxy, where `auto` waits for calls. */
export type RouteMode = (typeof ROUTE_MODES)[number];

export function chosenRouteMode(): RouteMode {
  const given = process.env.SOFTBUS_ROUTE || 'auto';
  const mode = ROUTE_MODES.find((each) => each === given);
  if (!mode) throw failure('bad-route', given);
  return mode;
}
