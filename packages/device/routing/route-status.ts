import type { RouteStatus } from '../../protocol/index.js';
import type { Port } from './port.js';
import type { RouteTable } from './route-table.js';

const MOST_LISTED = 100;

/** For each object of another device that an app here holds. Those that would read alike are listed once. */
export function routeStatus(ports: Iterable<Port>, table: RouteTable): RouteStatus[] | undefined {
  const listed = new Map<string, RouteStatus>();
  for (const port of ports) {
    const { party } = port;
    if (party.kind !== 'thread') continue;
    for (const handle of port.handles()) {
      const { host, descriptor } = handle.object;
      if (host.party.kind !== 'link' || listed.size >= MOST_LISTED) continue;
      const reason = party.takesRoutes ? table.whyRelay(handle) : 'it runs a softbus without direct routes';
      const status: RouteStatus = {
        bundle: party.bundle,
        peer: host.party.label,
        descriptor,
        route: reason === undefined ? 'direct' : 'relay',
        reason,
      };
      listed.set(JSON.stringify(status), status);
    }
  }
  return listed.size > 0 ? [...listed.values()] : undefined;
}
