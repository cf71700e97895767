/** A mistake in what the user gave. The message says where it is and how to mend it. Exit status 2. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(problem: string, where?: string) {
    super(where ? `${where}: ${problem}` : problem);
  }
}

/** A statechart that can go wrong, or just did, so that no figure from it can be trusted. Exit status 1. */
export class ChartError extends Error {
  override name = 'ChartError';
}
