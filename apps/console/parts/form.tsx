import './form.css';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isToCome, type Query } from '../api/client.ts';
import { hrefOf, useAddress } from '../shell/address.ts';
import { momentOf } from './time.ts';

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

interface TimeProps {
  name: string;
  value?: string;
  label?: string;
  placeholder?: string;
  /** Whether a time that is still to come is refused. */
  past?: boolean;
}

function objectionTo(text: string, past?: boolean): string {
  const moment = momentOf(text);
  if (moment instanceof Error) return moment.message;
  return past && isToCome(moment.at) ? `"${text}" is in the future` : '';
}

/** A time field. Its form cannot be sent while it holds text that `readTime` cannot read. */
export const TimeInput = ({ name, value = '', label, placeholder = 'such as yesterday 14:03', past }: TimeProps) => {
  const input = useRef<HTMLInputElement>(null);
  const check = (field: HTMLInputElement) =>
    field.setCustomValidity(field.value.trim() && objectionTo(field.value, past));
  useLayoutEffect(() => {
    if (input.current) check(Object.assign(input.current, { value }));
  }, [value]);
  return (
    <input
      ref={input}
      name={name}
      aria-label={label}
      size={23}
      placeholder={placeholder}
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
  /** Which is chosen, if the address alone does not say. */
  current?: string;
  keep?: Query;
}

export function Tabs({ label, name, choices, current, keep }: TabsProps) {
  const { path, query } = useAddress();
  return (
    <nav class="tabs" aria-label={label}>
      {Object.entries(choices).map(([value, title]) => (
        <a
          key={value}
          href={hrefOf(path, { ...keep, [name]: value })}
          aria-current={value === (current ?? query[name] ?? '')}
        >
          {title}
        </a>
      ))}
    </nav>
  );
}
