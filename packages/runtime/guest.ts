import { EventEmitter } from 'node:events';
import {
  ControlPeer,
  RepeatLimiter,
  type Channel,
  type DeviceView,
  type GuestEvents,
  type GuestMessages,
  type RouteNetwork,
  type ThreadHello,
} from '../protocol/index.js';
import { RpcEndpoint, Switchboard } from '../rpc/index.js';
import { guestListeners } from './thread/reporting.js';
import { surroundRpc } from './thread/rpc-surroundings.js';
import { ServiceConnections } from './thread/service-connections.js';

/** An ordinary Node program's line to a device. It has RPC and connections, and no ability. */
export class Guest extends EventEmitter<{ view: []; closed: [reason: string]; warning: [message: string] }> {
  readonly device: ControlPeer<GuestEvents, GuestMessages>;
  readonly rpc: RpcEndpoint;
  readonly connections: ServiceConnections;
  view: DeviceView = { peers: [], tokens: [], apps: [] };
  closedBecause: string | undefined;

  /** Without a network, its calls take the relay. */
  constructor(socket: Channel, token: string, network?: () => Promise<RouteNetwork>) {
    super();
    this.setMaxListeners(0);
    surroundRpc({ isApp: false });
    const repeats = new RepeatLimiter();
    const warn = (text: string): void => {
      const message = repeats.admit(text);
      if (message === undefined) return;
      this.device.notify('log', { level: 'warn', source: 'softbus', message });
      this.emit('warning', message);
    };
    const channel = network ? new Switchboard(socket, { network, warn }) : socket;
    this.rpc = new RpcEndpoint(
      channel,
      (slot) => this.view.peers.find((peer) => peer.slot === slot)?.id ?? '',
    );
    this.connections = new ServiceConnections(this, new Int32Array(1));
    const view = (pushed: DeviceView): void => {
      this.view = pushed;
      this.emit('view');
    };
    this.device = new ControlPeer<GuestEvents, GuestMessages>(
      channel,
      { ...this.connections.handlers, view },
      (_type, body) => body,
    );
    channel.listen({
      frame: (frame) => {
        if (frame.kind === 'control') this.device.receive(frame.message);
        else this.rpc.receive(frame);
      },
      closed: (reason) => {
        this.closedBecause = reason;
        guestListeners.delete(warn);
        this.device.closed(reason);
        this.rpc.close();
        this.connections.loseAll();
        this.emit('closed', reason);
      },
    });
    guestListeners.add(warn);
    channel.send({ kind: 'control', message: { token } satisfies ThreadHello });
  }
}
