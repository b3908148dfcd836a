export interface Receiver {
  /** The transport hands over no more until this resolves. It never rejects. */
  receive(frames: Buffer[]): Promise<void>;
  /** Frames arrive from now on. Earlier ones may have been missed. */
  resumed(): void;
}

/** One network's way to its peers. It may lose, repeat and reorder frames: the endpoint makes that good. */
export interface Transport {
  /** Why frames cannot pass just now, if they cannot. */
  readonly problem: string | undefined;
  send(to: string, frame: Buffer): Promise<void>;
  /** There is one receiver at a time, and without one frames are dropped. Returns a function that ends it. */
  listen(receiver: Receiver): () => void;
  /** Does not wait for a broker. */
  close(): Promise<void>;
}
