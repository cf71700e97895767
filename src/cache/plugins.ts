import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../errors.js';
import type { PolicyDefinition } from './policy.js';

/** A policy of the user's own, or the path of a module whose default export is one. */
export type Plugin = string | PolicyDefinition;

export function loadPlugins(plugins: readonly Plugin[]): Promise<PolicyDefinition[]> {
  return Promise.all(plugins.map((plugin) => (typeof plugin === 'string' ? importPolicy(plugin) : plugin)));
}

async function importPolicy(path: string): Promise<PolicyDefinition> {
  const module = await import(pathToFileURL(resolve(path)).href).catch((error: Error) => {
    throw new InputError(`the plugin does not load: ${error.message}`, path);
  });
  if (typeof module.default?.create !== 'function') throw new InputError('export a policy as the default.', path);
  return module.default;
}
