import type { AnyStateMachine } from 'xstate';
import { ChartError, InputError } from '../errors.js';
import { type Document, errorAt, mergeDocuments, type Origin, type Path } from '../input/document.js';
import { openNamed } from '../input/files.js';
import type { Host } from '../input/host.js';
import type { Fault } from '../input/schema.js';
import { suggest } from '../input/spelling.js';
import { validate } from '../input/validate.js';
import type { Chart } from '../statechart/chart.js';
import { compile, timeoutNames } from '../statechart/compile.js';
import { nodesOf, pathOf } from '../statechart/nodes.js';
import { type AmbWork, diskFault, type FiguresOf, type Kind, type RankWork, workOf } from './kinds.js';
import type { Model } from './model.js';
import { MODELS } from './models/index.js';
import { ownMachine } from './own-chart.js';
import { type CommonFigures, partHead, partSchema } from './schema.js';
import { solidStateFault } from './solid-state.js';

export type Rule =
  | { rule: 'never'; from: string; to: string }
  | { rule: 'never-while'; states: string[] }
  | { rule: 'max-power'; powerW: number }
  | { rule: 'min-dwell'; state: string; timeNs: number }
  | { rule: 'wake-within'; timeNs: number };

export interface Part<K extends Kind = Kind> {
  /** The built-in name or the path, as the user wrote it. */
  name: string;
  kind: K;
  /** Prints in JSON as a whole part file. */
  figures: CommonFigures & FiguresOf<K>;
  /** Where its chart stands, and the names of the parts that come with it. */
  origins: Record<'machine' | 'amb' | 'dma', Origin>;
  chart: Chart;
  /** The chart of the last AMB in a channel, or else `chart` again. */
  lastInChannel: Chart;
  rules: Rule[];
  work: K extends 'rank' ? RankWork : K extends 'amb' ? AmbWork | undefined : undefined;
}

const FAULT_OF: Partial<Record<Kind, (figures: never) => Fault>> = { disk: diskFault, flash: solidStateFault };

export function isKind<K extends Kind>(part: Part, ...kinds: K[]): part is Part<K> {
  return (kinds as Kind[]).includes(part.kind);
}

/** Reads a built-in part or a part file, with a scenario's overrides laid over it in order. */
export function loadPart(host: Host, name: string, origin: Origin, overrides: Document[] = []): Part {
  return readPart(name, overrides.reduce(mergeDocuments, openNamed(host, 'part', name, origin)));
}

export function readPart(name: string, document: Document): Part {
  const { kind, clock, machine: chartOrName } = validate(partHead, document);
  const model = typeof chartOrName === 'string' ? findModel(document, chartOrName, kind) : undefined;
  const figures = validate(partSchema(kind, model, clock?.ns), document) as CommonFigures;
  const fault = model?.fault?.(figures) ?? FAULT_OF[kind]?.(figures as never);
  if (fault) throw errorAt(document, [fault[0]], `${fault[1]} (part ${name})`);

  const machine = model ? model.machine(figures) : ownMachine(document, figures);
  const chart = compileWithTimeouts(document, machine, figures);
  checkNames(document, figures, machine);
  const starved = !model && chart.states.find(({ ready, budgetW, powerW }) => ready && budgetW <= powerW);
  if (starved) throw errorAt(document, ['machine'], `the budget in "${starved.name}" leaves nothing for work.`);
  if (figures.thermal?.coupling && kind !== 'rank' && kind !== 'amb')
    throw errorAt(
      document,
      ['thermal', 'coupling'],
      'only the ranks and the AMB of a DIMM warm each other. Remove it.',
    );
  if (kind === 'amb' && chart.states.some((state) => !state.ready)) {
    throw errorAt(
      document,
      ['machine'],
      'an AMB passes on the traffic of other DIMMs, so tag each of its states ready.',
    );
  }
  return {
    name,
    kind,
    figures,
    origins: originsIn(document),
    chart,
    lastInChannel: nodesOf(machine).some(({ meta }) => meta?.lastPowerW !== undefined)
      ? compileWithTimeouts(document, machine, figures, true)
      : chart,
    rules: readRules(document, figures, machine),
    work: model?.work?.(figures) ?? workOf(kind, figures),
  };
}

export function originsIn({ origin }: Document): Part['origins'] {
  return { machine: origin(['machine']), amb: origin(['amb']), dma: origin(['dma']) };
}

function findModel(document: Document, name: string, kind: Kind): Model {
  const names = Object.keys(MODELS).filter((known) => MODELS[known].kinds.includes(kind));
  if (names.includes(name)) return MODELS[name];
  throw errorAt(document, ['machine'], `there is no built-in ${kind} chart "${name}". ${suggest(name, names)}`);
}

function compileWithTimeouts(
  document: Document,
  machine: AnyStateMachine,
  { timeouts }: CommonFigures,
  isLast = false,
): Chart {
  const names = timeoutNames(machine);
  const fileOf = (path: Path): string => document.origin(path).where.replace(/:\d+:\d+$/, '');
  for (const name of Object.keys(timeouts)) {
    const isOverride = fileOf(['timeouts', name]) !== fileOf([]);
    const used = names.filter((known) =>
      nodesOf(machine).some((node) => node.after.some(({ delay }) => delay === known)),
    );
    // A part may list a timeout that its chart has lost: the checker then shows what that cuts off.
    if (!(isOverride ? used : names).includes(name)) {
      throw errorAt(document, ['timeouts', name], `the chart has no such timeout. ${suggest(name, used)}`, 'key');
    }
  }
  const missing = names.find((name) => !Object.hasOwn(timeouts, name));
  if (missing)
    throw errorAt(document, ['timeouts', missing], 'is missing. Give a time, never, break-even or adaptive.');
  try {
    return compile(machine, Object.fromEntries(names.map((name) => [name, timeouts[name].value])), isLast);
  } catch (error) {
    if (error instanceof ChartError) throw new ChartError(`${document.origin(['machine']).where}: ${error.message}`);
    throw error instanceof InputError ? errorAt(document, ['machine'], error.message) : error;
  }
}

export function knownState(document: Document, path: Path, state: string, machine: AnyStateMachine): string {
  const paths = nodesOf(machine).slice(1).map(pathOf);
  if (paths.includes(state)) return state;
  throw errorAt(document, path, `the chart has no state "${state}". ${suggest(state, paths)}`);
}

function checkNames(document: Document, { wear = {}, allowed = {} }: CommonFigures, machine: AnyStateMachine): void {
  for (const [name, { state }] of Object.entries(wear))
    for (const one of state) knownState(document, ['wear', name, 'state'], one, machine);
  for (const [name, { min, max }] of Object.entries(allowed)) {
    const names = timeoutNames(machine);
    if (!names.includes(name))
      throw errorAt(document, ['allowed', name], `the chart has no such timeout. ${suggest(name, names)}`, 'key');
    if (min && max && min.ns > max.ns) throw errorAt(document, ['allowed', name], 'min must not be above max.');
  }
}

function readRules(document: Document, { rules }: CommonFigures, machine: AnyStateMachine): Rule[] {
  return rules.flatMap(({ never, minDwell = {}, wakeWithin, maxPower }, index): Rule[] => {
    const known = (state: string): string => knownState(document, ['rules', index], state, machine);
    const states = never?.states.map(known) ?? [];
    const ban: Rule = never?.isMove
      ? { rule: 'never', from: states[0], to: states[1] }
      : { rule: 'never-while', states };
    return [
      ...(never ? [ban] : []),
      ...(maxPower ? [{ rule: 'max-power' as const, powerW: maxPower.watts }] : []),
      ...Object.entries(minDwell).map(([state, { ns }]) => ({
        rule: 'min-dwell' as const,
        state: known(state),
        timeNs: ns,
      })),
      ...(wakeWithin ? [{ rule: 'wake-within' as const, timeNs: wakeWithin.ns }] : []),
    ];
  });
}
