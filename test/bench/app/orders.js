// A Service that takes its orders, as JSON, from the benchmark's process.
import rpc from '@ohos.rpc';
import systemDateTime from '@ohos.systemDateTime';

export const now = () => systemDateTime.getUptime(systemDateTime.TimeType.ACTIVE, true) / 1e6;

// An order's result goes back in a call of its own, so that the work does not run inside a handler.
async function carryOut(orders, [order, body], number, listener) {
  const data = rpc.MessageSequence.create();
  try {
    data.writeString(JSON.stringify({ result: await orders[order](body) }));
  } catch (error) {
    data.writeString(JSON.stringify({ error: error?.message ?? JSON.stringify(error) }));
  }
  await listener.sendMessageRequest(number, data, rpc.MessageSequence.create(), new rpc.MessageOption());
}

export function obeying(orders) {
  class Driver extends rpc.RemoteObject {
    onRemoteMessageRequest(number, data) {
      const order = JSON.parse(data.readString());
      carryOut(orders, order, number, (this.listener ??= data.readRemoteObject()));
      return true;
    }
  }
  return { onConnect: () => new Driver('driver') };
}
