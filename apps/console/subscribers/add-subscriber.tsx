import { useEffect, useRef } from 'preact/hooks';
import { spellSubscriber } from '#typed';
import { ApiError, get, route, send } from '../api/client.ts';
import type { View } from '../api/shapes.ts';
import { useAction } from '../api/use-action.ts';
import { Field, type Filled, Form } from '../parts/form.tsx';
import { Party } from '../parts/links.tsx';
import { Failure } from '../parts/states.tsx';
import { go } from '../shell/address.ts';
import { useMe } from '../shell/session.ts';
import { SUBSCRIPTIONS } from './subscription-fields.tsx';

const isProvisioned = (path: string, signal: AbortSignal) =>
  get<View>(`${path}/view`, signal).then(
    ({ subscription }) => subscription !== null,
    (error: unknown) => {
      if (error instanceof ApiError && error.status === 404) return false;
      throw error;
    },
  );

export function AddSubscriber({ identity }: { identity?: string }) {
  const me = useMe();
  const { Fields, read } = SUBSCRIPTIONS[me.kind];
  const { run, busy, error, result: taken } = useAction<string | undefined>();
  const first = useRef<HTMLInputElement>(null);
  useEffect(() => first.current?.focus(), []);
  const add = (filled: Filled) =>
    run(async (signal) => {
      const subscriber = spellSubscriber(filled.text('identity'), me);
      const path = route`subscribers/${subscriber}`;
      // The API would replace a subscription without a word.
      if (await isProvisioned(path, signal)) return subscriber;
      await send('PUT', path, read(filled));
      go(path);
      return undefined;
    });
  return (
    <Form class="stack padded" onSubmit={add}>
      <Field label={me.kind === 'tetra' ? 'SSI or ITSI' : 'IMSI'}>
        <input ref={first} name="identity" defaultValue={identity} required />
      </Field>
      <Fields />
      {taken && (
        <p class="problem" role="alert">
          <Party id={taken} known /> is a subscriber already, and was not changed.
        </p>
      )}
      <Failure error={error} />
      <button class="primary" aria-busy={busy}>
        Save
      </button>
    </Form>
  );
}
