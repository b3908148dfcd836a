import { withQuery } from '../api/client.ts';
import { download } from '../api/download.ts';
import { useAction } from '../api/use-action.ts';
import { Needs } from '../parts/actions.tsx';
import { Field, type Filled, Form, TimeInput } from '../parts/form.tsx';
import { Heading, Panel } from '../parts/layout.tsx';
import { Empty, Failure } from '../parts/states.tsx';
import { readTime, zoneName } from '../parts/time.ts';
import { may, useMe } from '../shell/session.ts';
import { Verification } from './verification.tsx';
import { Working } from './working.tsx';

function Export() {
  const action = useAction<string>();
  const save = ({ text }: Filled) => {
    const period = { since: readTime(text('since')), until: readTime(text('until'), 'end') };
    const path = withQuery(`audit/${text('file')}`, { subscriber: text('subscriber'), call: text('call'), ...period });
    action.run((signal) => download(path, signal));
  };
  return (
    <Panel title="Export">
      <Form class="stack padded" onSubmit={save}>
        <p>
          Leave the fields empty for the whole log, which <code>swmi audit verify --file</code> checks without this
          server. The rows are not verified on the way, and the log records who took what.
        </p>
        <div class="pairs">
          <Field label="Subscriber">
            <input name="subscriber" />
          </Field>
          <Field label="Call">
            <input name="call" />
          </Field>
          <Field label={`From (${zoneName()})`}>
            <TimeInput name="since" />
          </Field>
          <Field label={`To (${zoneName()})`}>
            <TimeInput name="until" />
          </Field>
        </div>
        <div class="row">
          <button class="primary" name="file" value="export" aria-busy={action.busy}>
            Export the log (JSON Lines)
          </button>
          <button name="file" value="holds" aria-busy={action.busy}>
            Export the holds (CSV)
          </button>
          <button name="file" value="calls" aria-busy={action.busy}>
            Export the calls (CSV)
          </button>
          <Working action={action} />
        </div>
        <div role="status">{action.result && <p class="success">Saved as {action.result}.</p>}</div>
        <Failure error={action.error} />
      </Form>
    </Panel>
  );
}

export const AuditView = () => (
  <>
    <Heading title="Audit" />
    {may(useMe(), 'auditor') ? (
      <div class="halves">
        <Verification />
        <Export />
      </div>
    ) : (
      <div class="panel">
        <Empty>
          <Needs role="auditor">Verifying or exporting the log</Needs>. Sign out and use such a token, or{' '}
          <a href="#/events">read the events</a>.
        </Empty>
      </div>
    )}
  </>
);
