import type { Changes, Lab, Run, Titled } from './lab.js';

export interface RealTrace {
  title: string;
  /** Within the folder of the real traces. */
  file: string;
  /** What it takes to read the file. */
  set?: Changes;
}

const IN_NANOSECONDS = { 'workload.timeUnit': 'ns' };

export const CLOUDPHYSICS: RealTrace = { title: 'CloudPhysics', file: 'cloudphysics/cloudPhysicsIO.vscsi' };
export const MSR_HM: RealTrace = { title: 'MSR hm_0', file: 'msr/hm_0-head.csv' };
export const NASA: RealTrace = { title: 'NASA web log', file: 'web/nasa-jul95-head-anon.log' };
export const TPC_C: RealTrace = { title: 'TPC-C excerpt', file: 'disksim/tpcc-small.trace', set: IN_NANOSECONDS };
export const WEB_SEARCH: RealTrace = { title: 'WebSearch', file: 'disksim/wsrch-small.trace', set: IN_NANOSECONDS };
export const OLTP: RealTrace = {
  title: 'OLTP',
  file: 'arc/OLTP.lis.zst',
  set: { 'workload.select.requests': 200_000 },
};
export const P3: RealTrace = { title: 'P3', file: 'arc/P3.lis.zst', set: { 'workload.select.requests': 12_000 } };

/** A title, with † if any of the runs warned of a backlog. */
export function marked(title: string, runs: Run[]): string {
  return runs.some(({ warnings }) => warnings.some((text) => text.includes('did not keep up'))) ? `${title} †` : title;
}

/** An experiment with each trace dropped in, by the traces' titles. Nothing if one of them is missing. */
export async function onRealTraces(
  lab: Lab,
  experiment: string,
  traces: [trace: RealTrace, set: Changes][],
  study = experiment,
): Promise<Titled[] | undefined> {
  if (!lab.hasTraces(traces.map(([{ file }]) => file))) return undefined;
  return Promise.all(
    traces.map(async ([{ title, file, set: reading }, set]): Promise<Titled> => {
      const name = `${study}-on-${title.toLowerCase().replaceAll(' ', '-')}`;
      return [title, await lab.sweep(experiment, { name, trace: lab.tracePath(file), set: { ...reading, ...set } })];
    }),
  );
}
