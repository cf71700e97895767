import { run } from '../../src/index.js';

export interface Stretch {
  device: string;
  fromS: number;
  toS: number;
  mode: string;
}

/** Runs one point again, for the time that each device spends in each of the modes that its states stand for. */
export async function activityOf(
  scenario: string,
  set: Record<string, unknown>,
  modeOf: (state: string) => string,
): Promise<Stretch[]> {
  const stretches: Stretch[] = [];
  const open = new Map<string, Stretch>();
  const { durationS } = await run(scenario, {
    set,
    observe: ({ changes$ }) =>
      changes$.subscribe(({ device, state, timeNs }) => {
        const [before, mode, nowS] = [open.get(device), modeOf(state), timeNs / 1e9];
        if (before?.mode === mode) return;
        if (before) before.toS = nowS;
        const stretch = { device, mode, fromS: nowS, toS: nowS };
        open.set(device, stretch);
        stretches.push(stretch);
      }),
  });
  for (const stretch of open.values()) stretch.toS = durationS;
  return stretches;
}

/** Widens stretches to whole steps and joins those that then touch, so that brief work shows in a plot. */
export function inSteps(stretches: Stretch[], stepS: number): Stretch[] {
  const joined: Stretch[] = [];
  for (const stretch of stretches) {
    const fromS = stepS * Math.floor(stretch.fromS / stepS);
    const toS = stepS * Math.ceil(stretch.toS / stepS);
    const before = joined.findLast(({ device, mode }) => device === stretch.device && mode === stretch.mode);
    if (before && before.toS >= fromS) before.toS = toS;
    else joined.push({ ...stretch, fromS, toS });
  }
  return joined;
}
