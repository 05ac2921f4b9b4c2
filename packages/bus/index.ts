export { issueIdentities } from './authority.js';
export { dialAsConsole, lookForDevices, NETWORK_REALM } from './console-access.js';
export { addressText, DialRefusal, type Address } from './dial.js';
export { describeBlockedLab, type Housemate } from './housemates.js';
export {
  AUTHORITY_FILE,
  authorityMarkOf,
  CERTIFICATE_FILE,
  expiryOf,
  KEY_FILE,
  loadIdentity,
  type Identity,
} from './identity.js';
export { Mesh, type MeshOptions, type NetworkOptions } from './mesh.js';
export { LOOPBACK } from './network-interface.js';
export { askToPair } from './pairing/ask-to-pair.js';
export { PairingDesk } from './pairing/pairing-desk.js';
export type { PairingLine } from './pairing/pairing-line.js';
export { StaticPeers } from './static-peers.js';
export { makeFolderForKeys, readIfPresent, StoredFile } from './stored-file.js';
export { StoredState } from './stored-state.js';
export { Trust } from './trust.js';
export type { LinkAddresses } from './links.js';
