import type { Action } from '../api/use-action.ts';

export const Working = ({ action: { busy, cancel } }: { action: Omit<Action<unknown>, 'run'> }) =>
  busy && (
    <>
      <span class="muted">Reading the log…</span>
      <button type="button" onClick={cancel}>
        Cancel
      </button>
    </>
  );
