import { ApiError, request } from './client.ts';

/** A plain link cannot send the token, so the page fetches a download into memory. This limits its size. */
const MOST_MB = 256;
const HANDOVER_MS = 60_000;

/** Saves what the API sends, and returns the file's name. */
export async function download(path: string, signal: AbortSignal): Promise<string> {
  const { body, headers } = await request(path, { signal });
  let size = 0;
  let tooLarge: ApiError | undefined;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      if ((size += chunk.length) <= MOST_MB * 1e6) return output.enqueue(chunk);
      tooLarge = new ApiError(413, `That is over ${MOST_MB} MB. Choose a shorter period, or use \`swmi audit\``);
      output.error(tooLarge);
    },
  });
  const blob = await new Response(body?.pipeThrough(bounded)).blob().catch((error: Error) => {
    throw tooLarge ?? error;
  });
  const name = /filename="(.+)"/.exec(headers.get('Content-Disposition') ?? '')?.[1] ?? 'swmi';
  const href = URL.createObjectURL(new Blob([blob], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), HANDOVER_MS);
  return name;
}
