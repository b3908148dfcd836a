import { once } from 'node:events';
import { get } from 'node:http';
import { TOKENS, until } from '../support/node.ts';

const open = [];
afterEach(() => open.splice(0).forEach((response) => response.destroy()));

export async function request(node, query = '', headers = {}) {
  const options = { headers: { authorization: `Bearer ${TOKENS.viewer}`, ...headers }, agent: false };
  const [response] = await once(get(`${node.url}/v1/events/stream${query}`, options), 'response');
  open.push(response.on('error', () => undefined));
  return response;
}

/** A place that the test before has left may take a moment to be free. */
export const admitted = (...given) =>
  until(async () => {
    const response = await request(...given);
    return response.statusCode === 200 && response;
  });

export async function listen(...given) {
  const reader = { response: await admitted(...given), events: [], lastId: undefined };
  let rest = '';
  reader.response.setEncoding('utf8').on('data', (text) => {
    const frames = (rest + text).split('\n\n');
    rest = frames.pop();
    for (const frame of frames) {
      const [, id, data] = /^id: (\d+)(?:\ndata: (.*))?$/.exec(frame);
      reader.lastId = Number(id);
      if (data) reader.events.push(JSON.parse(data));
    }
  });
  return reader;
}

export const positions = (events) => events.map(({ position }) => position);
export const range = (after, last) => Array.from({ length: last - after }, (_, index) => after + 1 + index);
