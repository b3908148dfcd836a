import { decide } from './cascade.ts';
import type { Input } from './input.ts';
import type { Row } from './row.ts';
import type { Fact, Rules } from './rules.ts';
import type { Settings } from './settings.ts';

/** Runs a stored decision's input through the rules, with the time and the answers that it had then. */
export function decideAgain(rules: Rules, settings: Settings, state: unknown, first: Row & { input: Input }): Fact[] {
  const answers = [...(first.took ?? [])];
  const yesOrNo = (question: string) => () => {
    const answer = answers.shift();
    if (typeof answer === 'boolean') return answer;
    throw new Error(`The rules now ask for ${question}, and did not then`);
  };
  return decide(rules, state, first.input, {
    subscriber: first.subscriber,
    at: first.at,
    position: first.position,
    era: () => first.era,
    settings,
    freeIdentifier() {
      const answer = answers.shift();
      if (answer === null) return undefined;
      if (typeof answer === 'number') return answer;
      throw new Error('The rules now ask for an identifier, and did not then');
    },
    hasFreeChannel: yesOrNo('a channel'),
    isAt: yesOrNo('a station'),
  });
}
