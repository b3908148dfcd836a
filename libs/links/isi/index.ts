// The ISI: numbered, signed messages between deployments, over Kafka or within one process.
// It uses the engine and the log, and leaves the meaning of a message to the rules.
export { quiescence, type Working } from './activity.ts';
export { Endpoint } from './endpoint.ts';
export { writeFrame } from './frame.ts';
export { InProcessBroker } from './in-process.ts';
export { openKafka } from './kafka/open.ts';
export { topicOf } from './kafka/options.ts';
export { countParked, listParked, type Parked } from './postgres/parked.ts';
export { ParkingAttendant } from './postgres/parking-attendant.ts';
export { storedPeers } from './postgres/peers.ts';
export { PostgresIsiStorage } from './postgres/storage.ts';
export { MemoryIsiStorage } from './storage.ts';
export type { Transport } from './transport.ts';
