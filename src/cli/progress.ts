export interface ProgressBar {
  /** From 0 to 1. */
  update(share: number): void;
  stop(): void;
}

/** A bar with the time left, on standard error; none if that is not a terminal. */
export async function startProgress(label: string): Promise<ProgressBar | undefined> {
  if (!process.stderr.isTTY) return undefined;
  const { SingleBar, Presets } = (await import('cli-progress')).default;
  const format = `${label} {bar} {percentage}% | {eta_formatted} left`;
  const bar = new SingleBar({ format, clearOnComplete: true, etaBuffer: 200, linewrap: true }, Presets.shades_classic);
  return {
    update(share) {
      if (Number.isNaN(share)) return;
      if (!bar.isActive) bar.start(1, 0);
      bar.update(Math.min(share, 1));
    },
    stop: () => bar.stop(),
  };
}
