import { AirLinkClient, TerminalDriver } from '#links/air';
import { createRadio, currentCall, radio } from '#tetra/radio';
import { TOKENS, until } from './node.ts';

/**
 * Reference radios on real links to nodes of `useNodes`, one network each. Call `close` at the end.
 * A node may have `urls`, for its standbys too.
 */
export async function onTheAir(...nodes) {
  const links = await Promise.all(
    nodes.map(({ url, urls = url }) => new AirLinkClient({ urls, token: TOKENS['site-1'] }).open()),
  );
  const driver = new TerminalDriver(links);
  return {
    links,
    driver,

    /** Provisioned in its home network, and attached there. `heard` has its indications. */
    async radio(subscriber, { area = 1, subscription = { hold: true }, autoAnswer = true } = {}) {
      const home = nodes.find(({ config }) => subscriber.startsWith(`${config.network}-`));
      expect((await home.api('PUT', `/v1/subscribers/${subscriber}`, { body: subscription })).status).toBe(200);
      const heard = [];
      const terminal = driver.add(radio, createRadio({ subscriber, autoAnswer }), (told) => heard.push(told));
      const user = Object.assign(terminal, {
        heard,
        /** Makes a request, and returns the first indication of that type after it. */
        async does(request, type) {
          const from = heard.length;
          terminal.request(request);
          return until(() => heard.slice(from).find((told) => told.type === type));
        },
        /** Returns the call's `ref`, once both sides are connected. */
        async calls(other) {
          const { call } = await user.does({ type: 'call', to: other.state.subscriber }, 'connected');
          await until(() => currentCall(other.state)?.phase === 'connected');
          return call;
        },
        holds: () => user.does({ type: 'INVOKE' }, 'INVOKE confirm'),
        retrieves: (call) => user.does({ type: 'RETRIEVE', call }, 'RETRIEVE confirm'),
      });
      await user.does({ type: 'attach', area }, 'registered');
      return user;
    },

    close() {
      driver.stop();
      for (const link of links) link.close();
    },
  };
}
