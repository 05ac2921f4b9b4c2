/** Warms each contender up, and then gives each a turn in every round, in an order that rotates. */
export async function compete(contenders, workloads, { record, rounds, milliseconds, warmUpMs }) {
  const entries = Object.entries(contenders);
  for (const workload of workloads) {
    for (const [, contender] of entries) await contender.run(workload, { milliseconds: warmUpMs });
    for (let round = 0; round < rounds; round++) {
      for (const [name, contender] of entries)
        for (const [figure, value] of Object.entries(await contender.run(workload, { milliseconds })))
          record(`${name} ${workload} ${figure}`, value);
      entries.push(entries.shift());
    }
  }
}
