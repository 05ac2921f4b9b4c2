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

// An order's result goes back in a call of its own, so that the work does not run inside a handler.
async function carryOut([order, body], listener) {
  const data = rpc.MessageSequence.create();
  try {
    data.writeString(JSON.stringify({ result: await orders[order](body) }));
  } catch (error) {
    data.writeString(JSON.stringify({ error: error?.message ?? JSON.stringify(error) }));
  }
  await listener.sendMessageRequest(1, data, rpc.MessageSequence.create(), new rpc.MessageOption());
}

class Driver extends rpc.RemoteObject {
  onRemoteMessageRequest(_code, data) {
    carryOut(JSON.parse(data.readString()), data.readRemoteObject());
    return true;
  }
}

export default { onConnect: () => new Driver('driver') };
