import type { GsmSubscription, View } from '../api/shapes.ts';
import { Field, type Filled, Tick } from '../parts/form.tsx';
import { spaced } from '../parts/words.ts';

export type Subscription = NonNullable<View['subscription']>;

const GROUPS = ['speech', 'facsimile', 'dataAsync', 'dataSync'] as const;
const CONDITIONS = ['busy', 'noReply', 'notReachable'] as const;
const WITHHELD = { onRequest: 'On request', byDefault: 'By default', always: 'Always' };

const tetra = {
  facts: ({ hold, maxHeld }: Subscription) => ({
    'Call hold': hold ? 'Subscribed' : 'Not subscribed',
    Limit: typeof maxHeld === 'number' ? `${maxHeld} on hold` : 'The network’s default',
  }),
  Fields: ({ hold = true, maxHeld }: Subscription) => (
    <>
      <Tick label="Call hold" name="hold" on={hold === true} />
      <Field label="Most calls on hold">
        <input
          name="maxHeld"
          type="number"
          defaultValue={typeof maxHeld === 'number' ? maxHeld : ''}
          placeholder="the network’s limit"
        />
      </Field>
    </>
  ),
  read: ({ text, ticked }: Filled) => ({
    hold: ticked('hold'),
    maxHeld: text('maxHeld') === '' ? undefined : Number(text('maxHeld')),
  }),
};

const gsm = {
  facts: ({ msisdn, hold, callWaiting, forwarding, clir }: Partial<GsmSubscription>) => ({
    Number: `+${msisdn}`,
    'Call hold': hold ? 'Subscribed' : 'Not subscribed',
    'Call waiting': callWaiting?.provisioned
      ? callWaiting.active.map(spaced).join(', ') || 'Inactive'
      : 'Not subscribed',
    ...Object.fromEntries(CONDITIONS.map((condition) => [`If ${spaced(condition)}`, forwarding?.[condition]])),
    'Number withheld': clir && WITHHELD[clir],
  }),
  Fields: ({ msisdn, hold = true, callWaiting, forwarding, clir = 'onRequest' }: Partial<GsmSubscription>) => (
    <>
      <Field label="Number">
        <input name="msisdn" defaultValue={msisdn} required />
      </Field>
      <Tick label="Call hold" name="hold" on={hold} />
      <Tick label="Call waiting" name="waiting" on={callWaiting?.provisioned ?? false} />
      <fieldset class="row">
        <legend>Call waiting is active for</legend>
        {GROUPS.map((group) => (
          <Tick key={group} label={spaced(group)} name={group} on={callWaiting?.active.includes(group) ?? false} />
        ))}
      </fieldset>
      {CONDITIONS.map((condition) => (
        <Field key={condition} label={`Forward if ${spaced(condition)}`}>
          <input name={condition} defaultValue={forwarding?.[condition]} />
        </Field>
      ))}
      <Field label="Withhold the caller’s identity">
        <select name="clir">
          {Object.entries(WITHHELD).map(([mode, words]) => (
            <option key={mode} value={mode} selected={mode === clir}>
              {words}
            </option>
          ))}
        </select>
      </Field>
    </>
  ),
  read: ({ text, ticked }: Filled) => {
    const number = (name: string) => text(name).replace(/\s/g, '');
    const forwarded = CONDITIONS.filter(number).map((condition) => [condition, number(condition)] as const);
    return {
      msisdn: number('msisdn'),
      hold: ticked('hold'),
      callWaiting: { provisioned: ticked('waiting'), active: ticked('waiting') ? GROUPS.filter(ticked) : [] },
      forwarding: forwarded.length > 0 ? Object.fromEntries(forwarded) : undefined,
      clir: text('clir') === 'onRequest' ? undefined : text('clir'),
    };
  },
};

/** How each kind of network's subscription is shown, edited and read back. The server judges the values. */
export const SUBSCRIPTIONS = { tetra, gsm };
