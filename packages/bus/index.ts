export { issueIdentities } from './authority.js';
export { LOOPBACK } from './discovery.js';
export { loadIdentity, type Identity } from './identity.js';
export { Mesh, type MeshOptions } from './mesh.js';
export { makePrivateFolder, readIfPresent, StoredFile, writeAtomically } from './stored-file.js';
