const MOST = 3;
const WITHIN_MS = 60_000;

/** Gives a function that says whether to restart once more. What crashes at every start must not do so for ever. */
export function restartLimit(now = Date.now): () => boolean {
  let restarts: number[] = [];
  return () => {
    restarts = restarts.filter((time) => now() - time < WITHIN_MS);
    if (restarts.length >= MOST) return false;
    restarts.push(now());
    return true;
  };
}
