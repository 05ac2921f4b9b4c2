import { ControlPeer, type Channel, type CheckBody, type Handlers } from '../../protocol/index.js';
import type { Party, Port } from './port.js';
import type { Router } from './router.js';

export interface SessionOptions<Local> {
  party: Party;
  handlers: Handlers<Local>;
  checkBody: CheckBody;
  closed: (reason: string) => void;
}

/** One local socket or link: its RPC frames go to the router, and its messages to the handlers. */
export class Session<Local, Remote> {
  readonly port: Port;
  readonly control: ControlPeer<Local, Remote>;

  constructor(
    router: Router,
    channel: Channel,
    { party, handlers, checkBody, closed }: SessionOptions<Local>,
  ) {
    this.port = router.attach(channel, party);
    this.control = new ControlPeer(channel, handlers, checkBody);
    channel.listen({
      frame: (frame) => {
        if (frame.kind === 'control') this.control.receive(frame.message);
        else router.route(this.port, frame);
      },
      closed: (reason) => {
        router.detach(this.port, reason);
        this.control.closed(reason);
        closed(reason);
      },
    });
  }
}
