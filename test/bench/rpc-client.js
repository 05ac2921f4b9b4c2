export const [ADD, ECHO] = [1, 2];

/** A client for the workloads, written as an app would write it. */
export function rpcClient(rpc, remote) {
  async function request(code, write, read) {
    const data = rpc.MessageSequence.create();
    const reply = rpc.MessageSequence.create();
    try {
      write(data);
      await remote.sendMessageRequest(code, data, reply, new rpc.MessageOption());
      return read(reply);
    } finally {
      data.reclaim();
      reply.reclaim();
    }
  }
  return {
    add: (a, b) =>
      request(
        ADD,
        (data) => (data.writeInt(a), data.writeInt(b)),
        (reply) => reply.readInt(),
      ),
    echo: ({ buffer, length }) =>
      request(
        ECHO,
        (data) => (data.writeInt(length), data.writeRawDataBuffer(buffer, length)),
        (reply) => new Uint8Array(reply.readRawDataBuffer(length)),
      ),
  };
}
