import type { Chart } from '../statechart/chart.js';
import type { Topology } from './topology.js';
import type { Usage } from './usage.js';

export interface Figure {
  group: string;
  title: string;
  chart: Chart;
  usage?: Usage;
}

/** What one drawing shows: a part's chart, or a scenario's devices and the chart of each group. */
export interface Sheet {
  topology?: Topology;
  figures: Figure[];
}
