/** A clean stop that takes longer than this has hung. */
const STOP_WITHIN_MS = 20_000;
/** Under `npm start` one Ctrl-C arrives twice, from the terminal and from npm. Signals this close count as one. */
const ECHO_MS = 1000;

/** Resolves at the first signal to stop. A later one ends the process at once, as does a stop that hangs. */
export function stopRequested(): Promise<void> {
  const abandon = (why: string) => {
    console.error(`swmi: ${why}`);
    process.exit(1);
  };
  return new Promise((resolve) => {
    let first: number | undefined;
    const onSignal = () => {
      if (first === undefined) setTimeout(abandon, STOP_WITHIN_MS, 'the clean stop has hung').unref();
      else if (performance.now() - first > ECHO_MS) abandon('stopped at once');
      first ??= performance.now();
      resolve();
    };
    process.on('SIGTERM', onSignal).on('SIGINT', onSignal).on('SIGHUP', onSignal);
  });
}

/** Stops when the parent process goes. npm signals only its shell, and dash exits without passing the signal on. */
export function whenNpmStartEnds(stop: () => void): void {
  if (process.env.npm_lifecycle_event !== 'start') return;
  const shell = process.ppid;
  setInterval(() => process.ppid !== shell && stop(), 200).unref();
}
