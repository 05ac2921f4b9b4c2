// What every contender runs. It is also compiled into the benchmark's app, so it uses nothing of Node's.
// A client is {add(a, b), echo(bytes)}, and `now` gives milliseconds. Every reply is checked.

const KIB = 1024;
const MIB = KIB * KIB;

export function percentile(values, share) {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))];
}

let serial = 0;

async function addChecked(client) {
  const a = (serial = (serial + 1) % 1e9);
  const sum = await client.add(a, 99);
  if (sum !== a + 99) throw new Error(`${a} + 99 came back as ${sum}`);
}

const viewOf = (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function patterned(size) {
  const words = new Int32Array(size / 4);
  for (let index = 0; index < words.length; index++) words[index] = Math.imul(index, 0x9e3779b1);
  return new Uint8Array(words.buffer);
}

async function echoChecked(client, bytes) {
  const sent = viewOf(bytes);
  sent.setInt32(0, ++serial);
  const echoed = await client.echo(bytes);
  if (echoed.length !== bytes.length) throw new Error('An echo came back with another length');
  const back = viewOf(echoed);
  for (let offset = 0, end = bytes.length; offset < end; offset += 4)
    if (back.getInt32(offset, true) !== sent.getInt32(offset, true))
      throw new Error('An echo came back changed');
}

async function timeCalls(client, now, goesOn) {
  const times = [];
  for (let start = now(); goesOn(start);) {
    await addChecked(client);
    const end = now();
    times.push((end - start) * 1000);
    start = end;
  }
  return { p50: percentile(times, 0.5), p99: percentile(times, 0.99), calls: times.length };
}

/** Runs `step` in some lanes for a time, or a number of times, and gives the steps a second. */
async function rateOf(step, now, { milliseconds = Infinity, count = Infinity }, lanes = 1) {
  const start = now();
  let begun = 0;
  const lane = async () => {
    while (begun < count && now() - start < milliseconds) {
      begun++;
      await step();
    }
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  return (begun * 1000) / (now() - start);
}

const echoOf = (size) => async (client, now, length) => {
  const bytes = patterned(size);
  return { megabytes: ((await rateOf(() => echoChecked(client, bytes), now, length)) * size) / 1e6 };
};

export const WORKLOADS = {
  async inFlight64(client, now, length) {
    return { rate: await rateOf(() => addChecked(client), now, length, 64) };
  },
  async oneAtATime(client, now, { milliseconds }) {
    const end = now() + milliseconds;
    const times = await timeCalls(client, now, (time) => time < end);
    return { ...times, rate: (times.calls * 1000) / milliseconds };
  },
  echo64KiB: echoOf(64 * KIB),
  echo1MiB: echoOf(MIB),
};

/** For softbus alone. */
export const EXTRA_WORKLOADS = {
  async transfer100MiB(client, now) {
    const [bytes, start] = [patterned(100 * MIB), now()];
    await echoChecked(client, bytes);
    return { milliseconds: now() - start };
  },
  /** Runs until the client's `isStopped` is set. */
  untilStopped: (client, now) => timeCalls(client, now, () => !client.isStopped),
};
