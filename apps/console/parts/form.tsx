import './form.css';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Query } from '../api/client.ts';
import { hrefOf, useAddress } from '../shell/address.ts';
import { readTime } from './time.ts';

export interface Filled {
  text: (name: string) => string;
  ticked: (name: string) => boolean;
}

interface FormProps {
  class?: string;
  onSubmit: (filled: Filled) => void;
  children: ComponentChildren;
}

export const Form = ({ onSubmit, ...rest }: FormProps) => (
  <form
    {...rest}
    onSubmit={(event) => {
      event.preventDefault();
      const data = new FormData(event.currentTarget, event.submitter);
      const text = (name: string) => ((data.get(name) as string | null) ?? '').trim();
      onSubmit({ text, ticked: (name) => data.has(name) });
    }}
  />
);

export const Field = ({ label, children }: { label: string; children: ComponentChildren }) => (
  <label class="field">
    <span>{label}</span>
    {children}
  </label>
);

export const Tick = ({ label, name, on }: { label: string; name: string; on: boolean }) => (
  <label class="tick">
    <input type="checkbox" name={name} defaultChecked={on} /> {label}
  </label>
);

/** A time field. Its form cannot be sent while it holds text that `readTime` cannot read. */
export const TimeInput = ({ name, value = '', label }: { name: string; value?: string; label?: string }) => {
  const input = useRef<HTMLInputElement>(null);
  const check = (field: HTMLInputElement) =>
    field.setCustomValidity(!field.value || readTime(field.value) ? '' : 'Give a time such as 2026-03-01 14:30:00');
  useLayoutEffect(() => {
    if (input.current) check(Object.assign(input.current, { value }));
  }, [value]);
  return (
    <input
      ref={input}
      name={name}
      aria-label={label}
      size={23}
      placeholder="YYYY-MM-DD hh:mm:ss"
      onInput={({ currentTarget }) => check(currentTarget)}
    />
  );
};

interface TabsProps {
  label: string;
  /** The key in the address. */
  name: string;
  /** Titles by value. The empty value is the default. */
  choices: Record<string, string>;
  keep?: Query;
}

export function Tabs({ label, name, choices, keep }: TabsProps) {
  const { path, query } = useAddress();
  return (
    <nav class="tabs" aria-label={label}>
      {Object.entries(choices).map(([value, title]) => (
        <a key={value} href={hrefOf(path, { ...keep, [name]: value })} aria-current={value === (query[name] ?? '')}>
          {title}
        </a>
      ))}
    </nav>
  );
}
