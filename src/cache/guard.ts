import { InputError } from '../errors.js';
import { quote } from '../input/spelling.js';
import type { Access, Policy, PolicyContext, PolicyDefinition } from './policy.js';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The same policy, but each fault of its code stops the run with an error that starts with `where`. */
export function guard(definition: PolicyDefinition, where: string): PolicyDefinition {
  function attempt<Answer>(step: string, access: Access | undefined, call: () => Answer): Answer {
    try {
      const answer = call();
      if (!(answer instanceof Promise)) return answer;
      // The error below tells of it; left alone, a rejection would end the process.
      answer.catch(() => {});
      throw new Error('it must not be async.');
    } catch (cause) {
      const when = access ? ` at access ${access.position}` : '';
      const failure = new InputError(`${step} of "${definition.name}" failed${when}: ${messageOf(cause)}`, where);
      throw Object.assign(failure, { cause });
    }
  }

  return {
    ...definition,
    create(context, options) {
      const policy = attempt('create', undefined, () => whole(definition.create(strict(context), { ...options })));
      // It gets copies, since the cache relies on its own.
      return {
        hit: (frame, access) => attempt('hit', access, () => policy.hit(frame, { ...access })),
        miss: (access) => attempt('miss', access, () => policy.miss?.({ ...access })),
        evict: (access) => attempt('evict', access, () => frameOf(context, policy.evict({ ...access }), 'it returned')),
        insert: (frame, access) => attempt('insert', access, () => policy.insert(frame, { ...access })),
      };
    },
  };
}

function whole(policy: Policy): Policy {
  const missing = (['hit', 'evict', 'insert'] as const).find((step) => typeof policy?.[step] !== 'function');
  if (!missing || policy instanceof Promise) return policy;
  throw new Error(`what it returns has no function "${missing}". A policy has hit, evict and insert.`);
}

function frameOf({ capacity }: PolicyContext, frame: number, lead: string): number {
  if (Number.isInteger(frame) && frame >= 0 && frame < capacity) return frame;
  throw new Error(`${lead} ${quote(frame)}, which is not a frame from 0 to ${capacity - 1}.`);
}

/** Unchecked, a frame that does not exist would be given a rank and a block all the same. */
function strict(context: PolicyContext): PolicyContext {
  const checked = (member: 'rankOf' | 'volumeOf' | 'blockOf') => ({
    value: (frame: number): number => context[member](frameOf(context, frame, `it gave ${member}`)),
  });
  return Object.create(context, {
    rankOf: checked('rankOf'),
    volumeOf: checked('volumeOf'),
    blockOf: checked('blockOf'),
  });
}
