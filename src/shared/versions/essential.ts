// The Essential Loader's order. It is not semver: `1.2.3.4` is a version, and `1.2.3-4` is above `1.2.3`.

function partsOf(version: string): (number | string)[] {
  const [significant = ''] = version.split('+', 1);
  const parts = significant.split(/[.-]/);
  // As in Java, splitting leaves no empty parts at the end.
  while (significant !== '' && parts.at(-1) === '') parts.pop();
  return parts.map((part) => (/^\d+$/.test(part) && Number(part) < 2 ** 31 ? Number(part) : part));
}

/** Negative where `a` is the older version, zero where they rank the same. */
export function compareEssential(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    const [x, y] = [left[i] ?? 0, right[i] ?? 0];
    if (typeof x !== typeof y) return typeof x === 'number' ? 1 : -1;
    if (x !== y) return x < y ? -1 : 1;
  }
  return 0;
}
