import { ApiError, get, request } from '../api/client.ts';
import type { LogVerdict } from '../api/shapes.ts';
import { useAction } from '../api/use-action.ts';
import { Field } from '../parts/form.tsx';
import { Facts, Panel } from '../parts/layout.tsx';
import { RowLink } from '../parts/links.tsx';
import { Failure } from '../parts/states.tsx';
import { count } from '../parts/words.ts';
import { Working } from './working.tsx';

const LARGEST_FILE = 16_384;

/** Unlike `File.text`, a `FileReader` also takes the UTF-16 that PowerShell writes. */
function textOf(file: File): Promise<string> {
  if (file.size > LARGEST_FILE) throw new ApiError(400, `${file.name} is too large for a seal, a checkpoint or a key`);
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new ApiError(400, `${file.name} cannot be read`));
    reader.readAsText(file);
  });
}

async function verify(form: FormData, signal: AbortSignal): Promise<LogVerdict> {
  const files = ['signed', 'key'].map((name) => form.get(name) as File).filter(({ name }) => name !== '');
  if (files.length === 0) return get('audit/verify', signal);
  const [signed = '', publicKey] = await Promise.all(files.map(textOf));
  if (publicKey === undefined) throw new ApiError(400, 'A seal or a checkpoint, and its public key, go together');
  if ((signed + publicKey).includes('PRIVATE')) throw new ApiError(400, 'That is a private key, and it was not sent');
  const body = JSON.stringify({ [signed.trimStart().startsWith('{') ? 'seal' : 'checkpoint']: signed, publicKey });
  return (await (await request('audit/verify', { method: 'POST', body, signal })).json()) as LogVerdict;
}

function Finding({ verdict: { whole, position, hash, message, signedUpTo, expired } }: { verdict: LogVerdict }) {
  if (!whole) {
    return (
      <p class="problem">
        The log is broken at row <RowLink position={position} />. {message}. Keep the database as it is, and compare it
        with an earlier export.
      </p>
    );
  }
  const rows = `${count(position - (expired?.position ?? 0))} rows${expired ? ' since those that have expired' : ''}`;
  return (
    <div class="stack">
      {signedUpTo === undefined ? (
        <p class="caution">
          The log is whole: {rows}, as far as its hash chain shows. That rules out damage and a careless edit. It does
          not show that no rows were cut from the end, or that nobody changed a row and computed the chain anew. For
          that, give a seal or a checkpoint.
        </p>
      ) : (
        <p class="success">
          The log is whole: {rows}. Up to row {count(signedUpTo)} it is the log that was signed.
          {signedUpTo < position && ' For the later rows there is only the hash chain.'}
        </p>
      )}
      <Facts of={{ 'Last hash': <span class="id whole">{hash}</span> }} />
    </div>
  );
}

export function Verification() {
  const action = useAction<LogVerdict>();
  return (
    <Panel title="Verify">
      <form
        class="stack padded"
        onSubmit={(event) => {
          event.preventDefault();
          const form = new FormData(event.currentTarget);
          action.run((signal) => verify(form, signal));
        }}
      >
        <p>
          This reads every row, and finds the first that does not fit the chain of hashes, or a seal or checkpoint that
          you kept. The server does the checking: if you doubt it, run <code>swmi audit verify</code> on an export.
        </p>
        <Field label="Seal or checkpoint (optional)">
          <input type="file" name="signed" />
        </Field>
        <Field label="Its public key">
          <input type="file" name="key" />
        </Field>
        <div class="row">
          <button class="primary" aria-busy={action.busy}>
            Verify the log
          </button>
          <Working action={action} />
        </div>
        <div role="status">{action.result && <Finding verdict={action.result} />}</div>
        <Failure error={action.error} />
      </form>
    </Panel>
  );
}
