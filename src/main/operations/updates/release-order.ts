import type { Platform } from '../../../shared/platform';
import { compareModVersions } from '../../../shared/versions/compare';
import { compareMaven } from '../../../shared/versions/maven';
import { compareLabels, withoutGame } from '../../sources/labels';
import type { Listing, Release } from '../../sources/source';

const V_PREFIX = /^v(?=\d)/i;
const BUILD = /\+.*/;

const shapeOf = (version: string) => version.replace(/\d+/g, '0');

/** Orders one mod's labels and versions, among themselves and against what is installed. */
export class ReleaseOrder {
  constructor(
    private readonly platform: Platform,
    /** The installed file, where its source knows it. */
    readonly known: Listing['installed'],
    private readonly installedVersion: string | undefined,
  ) {}

  compareLabels(a: string, b: string): number {
    return compareLabels(a, b, this.platform.minecraft);
  }

  compareVersions(a: string, b: string): number {
    // Fabric would compare `9-fabric` with `10-fabric` as text.
    const [left, right] = [a.replace(BUILD, ''), b.replace(BUILD, '')];
    const byDigits = shapeOf(left) === shapeOf(right) ? compareMaven(left, right) : 0;
    return byDigits || compareModVersions(this.platform.loader, a.replace(V_PREFIX, ''), b.replace(V_PREFIX, ''));
  }

  /** Loaders put `0.6` below `1.20.1-0.5`, and Maven `2.0` below `2.0-pre1`. A person, like the labels, does not. */
  readsAsNewer(version: string, installed: string): boolean {
    const { foreign, otherGames = [] } = this.known ?? {};
    const now = otherGames.reduce(withoutGame, installed.replace(BUILD, ''));
    return this.compareLabels(version.replace(BUILD, ''), now) >= (foreign ? 0 : 1);
  }

  seemsNewer({ label }: Release): boolean {
    const now = this.known?.label ?? this.installedVersion;
    return now === undefined || this.compareLabels(label, now) >= (this.known?.foreign ? 0 : 1);
  }
}
