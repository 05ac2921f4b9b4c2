import { PairingDesk, type Mesh } from '../../bus/index.js';
import { failure, toFailure, type DeviceInfo, type PairingStatus } from '../../protocol/index.js';
import type { DeviceLog } from '../storage/device-log.js';
import { OutgoingPairing } from './outgoing-pairing.js';
import type { PeerDirectory } from './peer-directory.js';

interface Incoming {
  peer: DeviceInfo;
  pin: string;
  isAccepted: boolean;
  answer(accepts: boolean): void;
  /** Resolves with the error, if there was one. */
  outcome: Promise<unknown>;
  end(error: unknown): void;
}

/** Pairing as a device's user and apps meet it: one request each way at a time, and a log of how each ended. */
export class PairingService {
  readonly #mesh: Mesh;
  readonly #peers: PeerDirectory;
  readonly #log: DeviceLog;
  #incoming: Incoming | undefined;
  #lastIncoming: Incoming | undefined;
  #outgoing: OutgoingPairing | undefined;
  #lastOutgoing: OutgoingPairing | undefined;

  constructor(mesh: Mesh, peers: PeerDirectory, log: DeviceLog) {
    this.#mesh = mesh;
    this.#peers = peers;
    this.#log = log;
    const desk = new PairingDesk(mesh.self.id, mesh.trust, {
      confirm: (peer, pin) => this.#confirm(peer, pin),
      ended: (peer, error) => {
        this.#conclude(peer, error);
        this.#incoming?.end(error);
        this.#incoming = undefined;
      },
    });
    mesh.on('pairingLine', (line, keep) => void desk.serve(line, keep));
  }

  status(): PairingStatus {
    const [incoming, outgoing] = [this.#incoming, this.#outgoing];
    return {
      incoming: incoming && { peer: incoming.peer, pin: incoming.isAccepted ? incoming.pin : undefined },
      outgoing: outgoing && { peer: outgoing.peer, triesLeft: outgoing.triesLeft },
    };
  }

  /** Asks a device to pair, or joins the request that is already open. */
  ask(peer: DeviceInfo): OutgoingPairing {
    if (this.#outgoing?.peer.id === peer.id) return this.#outgoing;
    if (this.#outgoing)
      throw failure('pairing-busy', peer.name, `this device is pairing with ${this.#outgoing.peer.name}`);
    const outgoing = (this.#outgoing = this.#lastOutgoing = new OutgoingPairing(this.#mesh, peer));
    outgoing.on('waiting', () =>
      this.#announce(peer, `asked ${peer.name} to pair`, `${this.#mesh.self.name} ${peer.name}`),
    );
    const end = (error?: unknown): void => {
      this.#outgoing = undefined;
      this.#conclude(peer, error);
    };
    outgoing.paired.then(() => end(), end);
    return outgoing;
  }

  /** For an app. Its request is withdrawn if the app ends first. */
  async pairFor(deviceId: string, appEnded: Promise<unknown>): Promise<void> {
    const peer = this.#peers.list().find(({ id }) => id === deviceId);
    if (!peer) throw failure('peer-not-near', `device "${deviceId}"`, 'it has not been found');
    if (peer.online) return;
    const { id, name, type } = peer;
    const outgoing = this.ask({ id, name, type });
    void appEnded.then(() => outgoing.cancel());
    await outgoing.paired;
    await this.#peers.whenOnline(id);
  }

  /** The request to that device. One that has failed is given too, so that its user learns why. */
  requestTo(peer: DeviceInfo): OutgoingPairing {
    if (this.#lastOutgoing?.peer.id === peer.id) return this.#lastOutgoing;
    throw failure('no-pairing', this.#mesh.self.name, `request to ${peer.name}`);
  }

  /** Returns the PIN to show, if the answer is yes. */
  answer(peerId: string, accepts: boolean): string | undefined {
    const incoming = this.#incoming;
    if (incoming?.peer.id !== peerId || (incoming.isAccepted && !accepts))
      throw failure('no-pairing', this.#mesh.self.name, 'unanswered request from that device');
    incoming.isAccepted = accepts;
    incoming.answer(accepts);
    return accepts ? incoming.pin : undefined;
  }

  /** Waits for the end of the latest request from that device. */
  async outcomeOfRequestFrom(peerId: string): Promise<void> {
    if (this.#lastIncoming?.peer.id !== peerId)
      throw failure('no-pairing', this.#mesh.self.name, 'request from that device');
    const error = await this.#lastIncoming.outcome;
    if (error instanceof Error) throw error;
  }

  #confirm(peer: DeviceInfo, pin: string): Promise<boolean> {
    let end: Incoming['end'] = () => undefined;
    const outcome = new Promise((resolve) => (end = resolve));
    return new Promise((answer) => {
      this.#incoming = this.#lastIncoming = { peer, pin, isAccepted: false, answer, outcome, end };
      this.#announce(peer, `${peer.name} asks to pair`, `${peer.name} ${this.#mesh.self.name}`);
    });
  }

  #announce({ name, id }: DeviceInfo, what: string, names: string): void {
    const message = `${what}. To go on, run: softbus pair ${names}`;
    this.#log.problem({ event: 'pairing.requested', details: { peer: name, id }, message });
  }

  #conclude(peer: DeviceInfo, error: unknown): void {
    if (error === undefined) {
      this.#peers.paired(peer);
      return;
    }
    const { code, message } = toFailure(error);
    this.#log.problem({ event: 'pairing.failed', details: { peer: peer.name, reason: code }, message });
  }
}
