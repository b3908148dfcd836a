// Reads a deployment's configuration, and any YAML that people write, with errors that name the line.
// It uses the core for the networks' kinds, timers and defaults.
export { type Change, changesBetween, needsRestart } from './changes.ts';
export { check, SHORTEST_TOKEN } from './check.ts';
export { addressOf, configFrom, loadConfig, settingsOf } from './config.ts';
export { duration, formatDuration, parseDuration } from './duration.ts';
export { type Complaint, FileError, formatComplaint, type Path } from './file-error.ts';
export { choices, nearest } from './nearest.ts';
export { kindOf, networkShape } from './network-schema.ts';
export { parseYaml, readYaml } from './read-yaml.ts';
export { decodeText, readText, unreadable } from './saved-text.ts';
export { type Config, peer, type Role, ROLES, secretsOf, type Token } from './schema.ts';
