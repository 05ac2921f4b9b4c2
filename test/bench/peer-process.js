// One end of a peer: its server, or with a port its client, which runs the workloads that it is sent.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WORKLOADS } from './workloads.js';

const [name, folder, port] = process.argv.slice(2);
const peer = await import(`./peers/${name}.js`);
const read = (file) => readFileSync(join(folder, file));
const tls = {
  key: read('key.pem'),
  cert: read('certificate.pem'),
  ca: read('authority.pem'),
  minVersion: 'TLSv1.3',
  rejectUnauthorized: true,
};

process.on('disconnect', () => process.exit());
if (port === undefined) {
  process.send(await peer.serve({ ...tls, requestCert: true }));
} else {
  // As in softbus, the authority's signature is checked, and there is no host name.
  const client = await peer.connect(port, { ...tls, checkServerIdentity: () => undefined });
  process.on('message', async ({ workload, length }) => {
    process.send(await WORKLOADS[workload](client, () => performance.now(), length));
  });
  process.send('ready');
}
