// The calling ability. It takes its orders, as JSON, from the benchmark's process.
import particleAbility from '@ohos.ability.particleAbility';
import rpc from '@ohos.rpc';
import systemDateTime from '@ohos.systemDateTime';
import { rpcClient } from '../rpc-client.js';
import { EXTRA_WORKLOADS, WORKLOADS } from '../workloads.js';

const now = () => systemDateTime.getUptime(systemDateTime.TimeType.ACTIVE, true) / 1e6;
let client;

const orders = {
  connect: (want) =>
    new Promise((resolve, reject) => {
      const onConnect = (_element, remote) => resolve(void (client = rpcClient(rpc, remote)));
      particleAbility.connectAbility(want, { onConnect, onDisconnect: reject, onFailed: reject });
    }),
  run({ workload, length }) {
    client.isStopped = false;
    return { ...WORKLOADS, ...EXTRA_WORKLOADS }[workload](client, now, length);
  },
  stop: () => void (client.isStopped = true),
  async start(want) {
    const askedAt = Date.now();
    await particleAbility.startAbility({ want });
    return askedAt;
  },
};

class Driver extends rpc.RemoteObject {
  async onRemoteMessageRequest(_code, data, reply) {
    const [order, body] = JSON.parse(data.readString());
    reply.writeString(JSON.stringify((await orders[order](body)) ?? null));
    return true;
  }
}

export default { onConnect: () => new Driver('driver') };
