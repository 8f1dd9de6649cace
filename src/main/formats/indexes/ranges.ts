import semver from 'semver';

/** Whether a Minecraft version is among some versions or npm ranges. None at all means any. */
export function allowsMinecraft(ranges: string[], minecraft: string): boolean {
  // Minecraft leaves out the last zero: 1.20 is 1.20.0. A bare "1.20" in a list is that release alone.
  const full = (version: string) => version.replace(/^(\d+\.\d+)(?=$|-)/, '$1.0');
  const allows = (range: string) =>
    range === minecraft || range === '*' || semver.satisfies(full(minecraft), full(range), { includePrerelease: true });
  return ranges.length === 0 || ranges.some(allows);
}
