import { writeFileSync } from 'node:fs';
import { TOKENS } from './node.ts';

/** Writes the node's file as it was at the start, with these keys over it. `tokens` has those to change, by name. */
export function edit(node, { tokens = {}, ...keys }) {
  const edited = node.config.tokens
    .filter(({ name }) => tokens[name] !== null)
    .map((token) => ({ ...token, ...tokens[token.name] }));
  writeFileSync(node.configFile, JSON.stringify({ ...node.config, tokens: edited, ...keys }));
}

export const successor = (name) => `next-${TOKENS[name]}`;
