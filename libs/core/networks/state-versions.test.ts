import { networkKinds } from './index.ts';

test.each(Object.keys(networkKinds))("the %s rules can read the states of every earlier release's base", (kind) => {
  const { stateVersion, upgrade } = networkKinds[kind].rules;
  expect(stateVersion === 1 || upgrade !== undefined).toBe(true);
});
