import { useEffect, useState } from 'preact/hooks';
import { ApiError, request, withQuery } from '../api/client.ts';
import type { FleetProblem, ImportReport } from '../api/shapes.ts';
import { useAction } from '../api/use-action.ts';
import { Field } from '../parts/form.tsx';
import { Failure } from '../parts/states.tsx';
import { count, counted } from '../parts/words.ts';
import { useMe } from '../shell/session.ts';
import { Changes, countsOf, Problems, remarksOf } from './import-report.tsx';

const COLUMNS = { tetra: 'ISSI, Hold and Max calls', gsm: 'IMSI, Phone number, Hold, CW and CFB' };

interface Choice {
  file?: File;
  merge: boolean;
  sheet: string;
}

/** The server knows a workbook by its content. A browser refuses to read a file that has changed since it was chosen. */
async function post({ file, merge, sheet }: Choice, dryRun: boolean, signal: AbortSignal): Promise<ImportReport> {
  const body = await file?.arrayBuffer().catch(() => {
    throw new ApiError(400, 'The file has changed or gone since you chose it: choose it again');
  });
  const path = withQuery('subscribers/import', { dryRun, merge, sheet });
  return (await (await request(path, { method: 'POST', body, signal }, 'text/csv')).json()) as ImportReport;
}

/** A dry run, and then the button that makes it real. */
function Preview({ choice }: { choice: Choice }) {
  const [trial, real] = [useAction<ImportReport>(), useAction<ImportReport>()];
  const check = () => trial.run((signal) => post(choice, true, signal));
  useEffect(check, []);
  const error = real.error ?? trial.error;
  const { problems = [], count: total = 0 } = (error?.members ?? {}) as { problems?: FleetProblem[]; count?: number };
  const rows = problems.some(({ line }) => line !== undefined);
  const report = real.result ? undefined : trial.result;
  const orders = report ? report.new + report.changed : 0;
  return (
    <>
      <div class="stack padded verdict" role="status">
        {trial.busy && <p class="muted">Checking {choice.file?.name}…</p>}
        {rows ? (
          <p class="problem">
            Nothing was imported: {choice.file?.name} has {counted(total, 'problem')}
            {total > problems.length && `, of which ${count(problems.length)} are listed`}. Mend the file, and choose it
            again.
          </p>
        ) : (
          <Failure
            error={error}
            advice={trial.error && problems.length === 0 && <button onClick={check}>Check again</button>}
          />
        )}
        {real.result && (
          <p class="success">
            Imported: {countsOf(real.result)}. <a href="#/subscribers">See the subscribers</a>
          </p>
        )}
        {report && (
          <div class="row">
            <p>
              <b>{countsOf(report)}.</b> {!real.busy && !real.error && 'Nothing is stored yet.'}{' '}
              <span class="muted">{remarksOf(report)}</span>
            </p>
            {orders > 0 && (
              <button
                class="primary"
                aria-busy={real.busy}
                onClick={() => real.run((signal) => post(choice, false, signal))}
              >
                {real.busy ? 'Importing' : 'Import'} {counted(orders, 'subscriber')}
              </button>
            )}
          </div>
        )}
      </div>
      {rows ? <Problems problems={problems} /> : report && <Changes report={report} />}
    </>
  );
}

export function ImportFleet() {
  const [choice, setChoice] = useState<Choice & { turn: number }>({ merge: false, sheet: '', turn: 0 });
  const choose = (change: Partial<Choice>) => setChoice({ ...choice, ...change, turn: choice.turn + 1 });
  const { file, merge, turn } = choice;
  return (
    <>
      <div class="stack padded">
        <label class="drop">
          <b>{file?.name ?? 'Choose a workbook or a CSV file, or drop it here'}</b>
          <span class="muted">
            With columns such as {COLUMNS[useMe().kind]}. You see the changes before any is stored.
          </span>
          <input
            type="file"
            aria-label="Fleet file"
            accept=".xlsx,.csv,.tsv,.txt"
            onChange={({ currentTarget }) => {
              choose({ file: currentTarget.files?.[0] ?? file });
              // Or choosing the same file again, once it is mended, would be no change.
              currentTarget.value = '';
            }}
          />
        </label>
        <div class="filters">
          <label class="tick">
            <input type="checkbox" checked={merge} onChange={() => choose({ merge: !merge })} /> Merge: leave alone the
            columns that the file lacks
          </label>
          {(/\.xlsx$/i.test(file?.name ?? '') || choice.sheet) && (
            <Field label="Sheet, if several hold a fleet">
              <input onChange={({ currentTarget }) => choose({ sheet: currentTarget.value })} />
            </Field>
          )}
        </div>
      </div>
      {file && <Preview key={turn} choice={choice} />}
    </>
  );
}
