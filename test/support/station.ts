import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { WebSocket } from 'ws';
import { TOKENS, until } from './node.ts';

/**
 * A station with none of our own code in it. Resolves after the hello; rejects, with `status` and `body`, if refused.
 * `frames` has all that followed the hello, and `closed` resolves to the close code.
 */
export async function bareStation({ url }, { as = 'site-1', query = '', path = '/v1/air', ...options } = {}) {
  const headers = as ? { authorization: `Bearer ${TOKENS[as] ?? as}` } : {};
  const socket = new WebSocket(url.replace(/^http/, 'ws') + path + query, { headers, ...options });
  const frames = [];
  socket.on('message', (data) => frames.push(...[JSON.parse(data)].flat()));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await new Promise((resolve, reject) => {
    socket.on('error', reject).once('message', resolve);
    socket.on('unexpected-response', async (_, response) =>
      reject(
        Object.assign(new Error('refused'), {
          status: response.statusCode,
          headers: response.headers,
          body: JSON.parse(await text(response)),
        }),
      ),
    );
  });
  const { hello } = frames.shift();

  const station = {
    socket,
    hello,
    frames,
    closed,
    seq: hello.ack,
    send: (frame) => socket.send(typeof frame === 'string' ? frame : JSON.stringify(frame)),
    downlinks: () => frames.filter(({ hex }) => hex),
    acked: (seq) => until(() => frames.some(({ ack }) => ack >= seq)),
    /** Sends a terminal's message under the next number, and returns all that comes up to its ack. */
    async uplink(subscriber, message, area = 1) {
      const from = frames.length;
      station.send({ seq: ++station.seq, subscriber, area, ...message });
      await station.acked(station.seq);
      return frames.slice(from).filter((frame) => !('ack' in frame));
    },
    close() {
      socket.close();
      return once(socket, 'close');
    },
  };
  return station;
}
