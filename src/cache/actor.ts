import { createActor, fromCallback } from 'xstate';
import type { Inspector } from '../statechart/engine.js';
import type { RequestBatch, RequestSource } from '../workload/batch.js';
import { Cache } from './cache.js';
import type { CacheSurroundings } from './context.js';
import { framesPerRank } from './frames.js';
import { Future } from './future.js';
import type { Outcomes } from './outcomes.js';
import type { CacheSetup } from './setup.js';
import { Tally } from './tally.js';

type CacheEvent = { from: number; to: number } & ({ type: 'DECIDE'; batch: RequestBatch } | { type: 'PREFETCH' });

/** The simulation's end of the cache actor. */
export interface CacheClient {
  readonly tally: Tally;
  /** Whether it may be given requests before they arrive, many to a message. */
  readonly canDecideAhead: boolean;
  /** Decides row `from` and as many of those before `to` as fit. The answer holds until the next call. */
  decide(batch: RequestBatch, from: number, to: number): Outcomes;
  /** Admits the missing ones of the blocks `from` up to `to`, in the file of the row last decided. */
  prefetch(from: number, to: number): Outcomes;
}

export interface ActorSurroundings extends CacheSurroundings {
  inspect?: Inspector;
  /** Reads all requests once more, in the order in which they will arrive. Throws if that cannot be done. */
  readAhead(purpose: string): RequestSource;
}

/** Starts the actor that owns the cache and its policy. */
export async function startCache(setup: CacheSetup, surroundings: ActorSurroundings): Promise<CacheClient> {
  const { name, needs } = setup.policy;
  const who = `the offline policy ${name}`;
  const future = needs?.future ? await Future.read(surroundings.readAhead(who), setup.blockBytes, who) : undefined;
  const cache = new Cache(setup, { ...surroundings, future });
  const logic = fromCallback<CacheEvent>(({ receive }) =>
    receive((event) =>
      event.type === 'DECIDE' ? cache.decide(event.batch, event.from, event.to) : cache.prefetch(event.from, event.to),
    ),
  );
  const actor = createActor(logic, { id: 'cache', inspect: surroundings.inspect });
  // An actor keeps its errors to itself, but a failed policy must stop the run.
  let failure: { error: unknown } | undefined;
  actor.subscribe({
    error: (error) => {
      failure = { error };
    },
  });
  actor.start();
  const ask = (event: CacheEvent): Outcomes => {
    actor.send(event);
    if (failure) throw failure.error;
    return cache.outcomes;
  };
  return {
    tally: new Tally(setup.hasRanks ? framesPerRank(setup.frames, surroundings.ranks) : undefined),
    canDecideAhead: !needs?.devices && setup.readaheadBlocks === 0,
    decide: (batch, from, to) => ask({ type: 'DECIDE', batch, from, to }),
    prefetch: (from, to) => ask({ type: 'PREFETCH', from, to }),
  };
}
