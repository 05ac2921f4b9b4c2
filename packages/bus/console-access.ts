// The console's side of reaching devices over a network.
import { once } from 'node:events';
import { connect, type TLSSocket } from 'node:tls';
import { failure, LIMITS } from '../protocol/index.js';
import { DialRefusal, type Address } from './dial.js';
import { Discovery } from './discovery.js';
import { authorityMarkOf, idOfKey, type Identity } from './identity.js';
import { findInterface, ON_LOOPBACK } from './network-interface.js';
import { secureContextOf } from './trust.js';

/** Whoever names an interface wants to meet any device on it. */
export const NETWORK_REALM = 'network';

/** Connects to a device that the console's own authority certified, and that has this id if one is given. */
export async function dialAsConsole(
  identity: Identity,
  { host, port }: Address,
  id?: string,
): Promise<TLSSocket> {
  // The authority's signature is checked. A device has no host name to check.
  const socket = connect({
    secureContext: secureContextOf(identity),
    host,
    port,
    checkServerIdentity: () => undefined,
  });
  try {
    await once(socket, 'secureConnect', { signal: AbortSignal.timeout(LIMITS.handshakeMs) });
    const key = socket.getPeerX509Certificate()?.publicKey;
    if (id !== undefined && (!key || idOfKey(key) !== id))
      throw new DialRefusal('another-device', 'another device answered there');
  } catch (error) {
    socket.on('error', () => undefined).destroy();
    throw error;
  }
  return socket.setNoDelay(true);
}

/** Reports where mDNS says that devices are. Resolves with the function that stops looking. */
export async function lookForDevices(
  identity: Identity,
  interfaceName: string | undefined,
  found: (address: Address) => void,
  warn?: (message: string) => void,
): Promise<() => Promise<void>> {
  const isLocal = interfaceName === undefined;
  const realm = isLocal ? authorityMarkOf(identity) : NETWORK_REALM;
  const discovery = new Discovery({ realm }, isLocal ? ON_LOOPBACK : findInterface(interfaceName));
  discovery.on('blocked', (reason) => warn?.(failure('discovery-failed', reason).message));
  await discovery.on('found', ({ host, port }) => found({ host, port })).start();
  return () => discovery.stop();
}
