import { explainFailure, parseScenario, play } from '#scenario';
import { fromBits } from '../../../test/support/tetra-bits.ts';

const NETWORKS = { a: '204-1', b: '262-2', c: '232-3', d: '228-4' };
const HOMES = { ann: 'a', ben: 'a', cy: 'a', di: 'a', bea: 'b', cal: 'c' };

/** Area 1 has identifiers from 1, area 2 from 201, and so on. */
export const areas = (...changes) =>
  [1, 2, 3, 4].map((id, i) => ({ id, callIds: id === 1 ? '1-99' : `${id}01-${id}99`, ...changes[i] }));

/**
 * A test that plays these steps, which are separated by semicolons or line ends. `cast` changes networks and people by
 * name. It is played twice, with reference radios and with literal ones, unless `cast.radio` names one kind.
 */
export function story(title, steps, { radio: only, ...cast } = {}) {
  const lines = steps.split(/[;\n]/).map((step) => step.trim());
  const networks = Object.entries(NETWORKS).map(([name, network]) => [name, { network, ...cast[name] }]);
  test.each(only ? [only] : ['reference', 'literal'])(`${title} (%s radios)`, async (radio) => {
    const people = Object.entries(HOMES).map(([name, home], i) => [
      name,
      { id: `${NETWORKS[home]}-${101 + i}`, radio, ...cast[name] },
    ]);
    const text = [
      `title: ${JSON.stringify(title)}`,
      `networks: ${JSON.stringify(Object.fromEntries(networks))}`,
      `subscribers: ${JSON.stringify(Object.fromEntries(people))}`,
      'steps:',
      ...lines.filter(Boolean).map((step) => `  - ${step}`),
    ].join('\n');
    const result = await play(parseScenario(text, 'story.yaml'));
    expect(result.failure && explainFailure(result)).toBeUndefined();
    expect(result.met).toBeGreaterThan(0);
  });
}

export const ANN_HOLDS_BEN = 'ann: { call: ben, duplex: true }; ann: hold';

/** The step in which a radio sends these bits. */
export function sends(who, fields) {
  const { hex, bits } = fromBits(fields);
  return `${who}: { send: "${hex}", bits: ${bits} }`;
}
