// GSM's A interface, as SCCPlite: the MSC to real BSCs, and an ordinary station to a deployment.
// It uses the air link, GSM's codec and the engine's clock, and no network's rules: call logic stays in the aggregate.
export { startALink } from './a-link.ts';
