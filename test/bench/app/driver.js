// The calling ability.
import particleAbility from '@ohos.ability.particleAbility';
import rpc from '@ohos.rpc';
import { rpcClient } from '../rpc-client.js';
import { EXTRA_WORKLOADS, WORKLOADS } from '../workloads.js';
import { now, obeying } from './orders.js';

let client;

const orders = {
  connect: (want) =>
    new Promise((resolve, reject) => {
      const onConnect = (_element, remote) => resolve(void (client = rpcClient(rpc, remote)));
      particleAbility.connectAbility(want, { onConnect, onDisconnect: reject, onFailed: reject });
    }),
  async connectAndCall(want) {
    const start = now();
    let id, ended;
    const remote = await new Promise((resolve, reject) => {
      const onConnect = (_element, given) => resolve(given);
      id = particleAbility.connectAbility(want, { onConnect, onDisconnect: () => ended(), onFailed: reject });
    });
    if ((await rpcClient(rpc, remote).add(1, 2)) !== 3) throw new Error('1 + 2 came back wrong');
    const milliseconds = now() - start;
    await new Promise((resolve) => ((ended = resolve), particleAbility.disconnectAbility(id)));
    return milliseconds;
  },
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

export default obeying(orders);
