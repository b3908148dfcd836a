/** Wrong usage or input, as a command finds it. */
export class UsageError extends Error {}

/** Whether a command exits with 2. Any other error is failed work, and exits with 1. */
export async function isWrongInput(error: unknown): Promise<boolean> {
  if (error instanceof UsageError) return true;
  const [{ FileError }, { Refusal }] = await Promise.all([import('#config'), import('#core/engine')]);
  return error instanceof FileError || (error instanceof Refusal && error.code !== 'notFound');
}
