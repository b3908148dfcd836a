import { useEffect, useState } from 'preact/hooks';
import { type ApiError, apiErrorOf, get } from './client.ts';

const RETRY_MS = 1500;
const PATIENCE_MS = 20_000;
/** The pause is at least so many times as long as the answer took, so a busy server is asked less often. */
const RESTRAINT = 3;
const LONGEST_PAUSE_MS = 15_000;

export interface Resource<Data> {
  /** The last answer. It is kept during a temporary error. */
  data?: Data;
  error?: ApiError;
  reload: () => void;
}

interface Options<Data> {
  /** Ask again so many milliseconds after each answer, while the tab is visible. */
  every?: number;
  /** Ask again when this changes. */
  version?: unknown;
  /** Show the former path's data until the new one's has come. */
  keep?: boolean;
  read?: (path: string, signal: AbortSignal) => Promise<Data>;
}

/** Fetches a path of the API. At most one request is under way, and one that fails temporarily is tried again. */
export function useResource<Data>(path: string | undefined, options: Options<Data> = {}): Resource<Data> {
  const { every, version, keep = false, read = get<Data> } = options;
  const [state, setState] = useState<{ path?: string; data?: Data; error?: ApiError }>({});
  const [reloads, setReloads] = useState(0);

  useEffect(() => {
    if (path === undefined) return undefined;
    const ending = new AbortController();
    const { signal } = ending;
    let timer = 0;
    const whenVisible = () =>
      document.hidden ? document.addEventListener('visibilitychange', whenVisible, { once: true, signal }) : void ask();
    const ask = async () => {
      const began = performance.now();
      let pause = every;
      try {
        const data = await read(path, AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]));
        if (!signal.aborted) setState({ path, data });
      } catch (thrown) {
        if (signal.aborted) return;
        const error = apiErrorOf(thrown);
        setState((last) => ({ path, error, data: error.passing && last.path === path ? last.data : undefined }));
        if (error.passing) pause = RETRY_MS;
      }
      const restraint = Math.min((performance.now() - began) * RESTRAINT, LONGEST_PAUSE_MS);
      if (pause !== undefined && !signal.aborted) timer = window.setTimeout(whenVisible, Math.max(pause, restraint));
    };
    void ask();
    return () => {
      ending.abort();
      clearTimeout(timer);
    };
  }, [path, every, version, reloads]);

  const { data, error } = state.path === path || keep ? state : { data: undefined, error: undefined };
  return { data, error, reload: () => setReloads((count) => count + 1) };
}
