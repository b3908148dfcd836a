import { useEffect, useRef } from 'preact/hooks';
import { useCell } from '../api/cell.ts';
import { route } from '../api/client.ts';
import { signOut } from '../api/token.ts';
import { NetworkSwitch } from '../lab/network-switch.tsx';
import { Form } from '../parts/form.tsx';
import { zoneName } from '../parts/time.ts';
import { lastRange, RANGED } from '../range/range.ts';
import { go, hrefOf, useAddress } from './address.ts';
import { useMe } from './session.ts';
import { ThemeSwitch } from './theme-switch.tsx';

const SECTIONS = ['Now', 'Subscribers', 'Calls', 'Events', 'Audit'];
const CALL_NAME = /^\d+-\d+\.\d+(-[0-9a-z]+)?$/;

function Finder() {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== '/' || event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  const find = (search: string) => {
    if (input.current) input.current.value = '';
    if (CALL_NAME.test(search)) go(route`calls/${search}`);
    else go('subscribers', { search, open: 'only' });
  };
  return (
    <search class="finder">
      <Form onSubmit={({ text }) => find(text('find'))}>
        <input
          ref={input}
          name="find"
          aria-label="Find a subscriber or a call"
          placeholder="Subscriber or call"
          required
        />
        <kbd aria-hidden="true">/</kbd>
      </Form>
    </search>
  );
}

export function Header() {
  const { name, role, network, kind, lab } = useMe();
  const [current] = useAddress().segments;
  const range = useCell(lastRange);
  const hrefTo = (view: string) => hrefOf(view, RANGED.includes(view) ? range : {});
  return (
    <header class="top">
      <span class="brand">
        <img src="console/icon.svg" alt="" /> swmi
      </span>
      {lab ? (
        <NetworkSwitch />
      ) : (
        <span class="network">
          {kind.toUpperCase()} <b>{network}</b>
        </span>
      )}
      <nav aria-label="Views">
        {(lab ? ['Lab', ...SECTIONS] : SECTIONS).map((title) => (
          <a key={title} href={hrefTo(title.toLowerCase())} aria-current={title.toLowerCase() === current && 'page'}>
            {title}
          </a>
        ))}
      </nav>
      <Finder />
      <span class="who muted">
        {name === role ? role : `${name} (${role})`} · {zoneName()}
      </span>
      <ThemeSwitch />
      <button class="quiet" onClick={() => signOut()}>
        Sign out
      </button>
    </header>
  );
}
