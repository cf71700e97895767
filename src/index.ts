export { checkPolicy } from './cache/conformance.js';
export type { Access, Policy, PolicyContext, PolicyDefinition } from './cache/policy.js';
export { ChartError, InputError } from './errors.js';
export { type RunOptions, run } from './run.js';
export type { ScenarioInput } from './scenario/schema.js';
export type { LiveRun } from './simulation/options.js';
export type { DeviceResult, Result } from './simulation/result.js';
