/** Listens to a transport, and keeps what comes. `gate` holds it up. */
export function listenTo(transport) {
  const heard = { frames: [], resumptions: 0, gate: undefined };
  heard.stop = transport.listen({
    async receive(frames) {
      heard.frames.push(...frames.map((frame) => frame.toString('latin1')));
      await heard.gate;
    },
    resumed: () => heard.resumptions++,
  });
  return heard;
}
