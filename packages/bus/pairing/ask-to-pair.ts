import { failure, LIMITS, PROTOCOL_VERSION, type DeviceInfo } from '../../protocol/index.js';
import type { PairingLine } from './pairing-line.js';

/** The user of the device that asks. */
export interface AskingUser {
  /** The other device's user is being asked. */
  waiting(): void;
  typePin(triesLeft: number): Promise<string>;
}

/** Resolves with the peer once it has proved that it shows the PIN that the user typed. */
export async function askToPair(line: PairingLine, self: DeviceInfo, user: AskingUser): Promise<DeviceInfo> {
  const { name, type } = await line.expect(['hello'], LIMITS.handshakeMs);
  line.send({ step: 'ask', version: PROTOCOL_VERSION, name: self.name, type: self.type });
  await line.expect(['asking-user'], LIMITS.handshakeMs);
  user.waiting();
  await line.expect(['pin-shown'], LIMITS.pairingStepMs);

  for (let triesLeft: number = LIMITS.pinTries; triesLeft > 0; triesLeft--) {
    const pin = await line.during(user.typePin(triesLeft), LIMITS.pairingStepMs);
    const exchange = await line.exchange('A', self.id, pin);
    line.send({ step: 'share', value: exchange.share.toString('hex') });
    const share = await line.expect(['share'], LIMITS.handshakeMs);
    const outcome = exchange.finish(Buffer.from(share.value, 'hex'));
    if (!outcome) throw line.fail('it broke the pairing protocol');
    line.send({ step: 'proof', value: outcome.proof.toString('hex') });
    const answer = await line.expect(['proof', 'wrong-pin'], LIMITS.handshakeMs);
    if (answer.step === 'wrong-pin') continue;
    if (!outcome.accepts(Buffer.from(answer.value, 'hex'))) throw line.fail('it does not know the PIN');
    return { id: line.peerId, name, type };
  }
  throw failure('wrong-pin', line.peerName, 0);
}
