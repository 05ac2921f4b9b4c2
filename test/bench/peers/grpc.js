// Unary calls on one channel. The messages are plain bytes, so it pays nothing for protobuf.
import { promisify } from 'node:util';
import grpc from '@grpc/grpc-js';

const same = (bytes) => bytes;
const methodOf = (name) => ({
  path: `/Bench/${name}`,
  requestStream: false,
  responseStream: false,
  requestSerialize: same,
  requestDeserialize: same,
  responseSerialize: same,
  responseDeserialize: same,
});
const SERVICE = { add: methodOf('Add'), echo: methodOf('Echo') };
const OPTIONS = { 'grpc.enable_channelz': 0, 'grpc.enable_retries': 0, 'grpc.enable_http_proxy': 0 };

function ints(...values) {
  const bytes = Buffer.allocUnsafe(4 * values.length);
  values.forEach((value, index) => bytes.writeInt32LE(value, 4 * index));
  return bytes;
}

export function serve({ ca, key, cert }) {
  const server = new grpc.Server(OPTIONS);
  server.addService(SERVICE, {
    add: ({ request }, answer) => answer(null, ints(request.readInt32LE(0) + request.readInt32LE(4))),
    echo: ({ request }, answer) => answer(null, request),
  });
  const credentials = grpc.ServerCredentials.createSsl(ca, [{ private_key: key, cert_chain: cert }], true);
  return promisify(server.bindAsync).call(server, '127.0.0.1:0', credentials);
}

export function connect(port, { ca, key, cert, checkServerIdentity }) {
  const Client = grpc.makeGenericClientConstructor(SERVICE, 'Bench');
  const credentials = grpc.credentials.createSsl(ca, key, cert, { checkServerIdentity });
  const client = new Client(`ipv4:127.0.0.1:${port}`, credentials, {
    ...OPTIONS,
    'grpc.ssl_target_name_override': 'bench',
  });
  const [add, echo] = [client.add, client.echo].map((method) => promisify(method).bind(client));
  return {
    add: async (a, b) => (await add(ints(a, b))).readInt32LE(0),
    echo: (bytes) => echo(Buffer.from(bytes.buffer)),
  };
}
