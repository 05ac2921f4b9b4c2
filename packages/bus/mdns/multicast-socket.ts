import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { LOOPBACK, type LocalAddress } from '../network-interface.js';

const MDNS_GROUP = '224.0.0.251';
const MDNS_PORT = 5353;

/**
 * Opens a socket that has joined the mDNS group on one interface and sends only there, or throws.
 * Left to itself, multicast-dns carries on after a failed step, and then sends by the default route.
 */
export async function openMulticastSocket({ address }: LocalAddress): Promise<Socket> {
  const socket = createSocket({ type: 'udp4', reuseAddr: true });
  try {
    // Bound to one address, it would hear no multicast.
    await once(socket.bind(MDNS_PORT, '0.0.0.0'), 'listening');
    socket.setMulticastInterface(address);
    // With no hops to go, a packet stays on this machine, whichever interface the system picks.
    socket.setMulticastTTL(address === LOOPBACK ? 0 : 255);
    socket.setMulticastLoopback(true);
    socket.addMembership(MDNS_GROUP, address);
    return socket;
  } catch (error) {
    socket.close();
    throw error;
  }
}
