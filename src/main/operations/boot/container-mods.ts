// The container mods of a boot: what the game's own loader would do, for all of them at once.
import type { BootReport, BootedComponent } from '../../../shared/boot';
import type { Task } from '../../../shared/progress';
import type { Answer } from '../../../shared/prompt';
import { isSound, type Component } from '../../game/essential/components';
import { repairChange } from '../../game/essential/repair';
import type { Game } from '../../game/instances/game';
import { Http } from '../../system/net/http';
import { ComponentRun } from '../loader/run';
import { commitBookkeeping, commitIfAny, commitInstalls, commitUpkeep } from './commit-runs';
import { noting } from './noting';

function describe(
  component: Component,
  run: ComponentRun | undefined,
  installed: boolean,
  prompted: boolean,
): BootedComponent {
  const { slug, name, info, settings, fault } = component;
  const version = (run ? (installed ? run.target : run.installed)?.release.version : info.installed) ?? null;
  const states = { record: 'waiting', ask: 'waiting', accepted: 'accepted', declined: 'skipped' } as const;
  const state = run && run.offer !== 'current' && run.offer !== 'follow' && states[run.offer];
  return {
    slug,
    name,
    version,
    previous: installed ? (info.installed ?? null) : undefined,
    installed,
    prompted,
    mode: settings?.mode.value,
    branch: settings?.branch.value,
    offered: state && run.latest && run.latest.version !== version ? { version: run.latest.version, state } : undefined,
    broughtInBy: info.broughtInBy,
    errors: fault ? [fault] : (run?.failures ?? []),
  };
}

export class ContainerMods {
  runs: ComponentRun[] = [];
  private installed: ComponentRun[] = [];
  private prompted: ComponentRun[] = [];
  private breakage: ((installed: ComponentRun[]) => Promise<string[]>) | undefined;

  constructor(
    private readonly game: Game,
    private readonly components: Component[],
    private readonly report: BootReport,
    private readonly task: Task,
  ) {}

  async repair(): Promise<void> {
    const { game, components, report, task } = this;
    const repaired = await noting(
      report,
      commitIfAny(game, repairChange(components), task).then(() => true),
    );
    for (const { code, message } of components.flatMap(({ problems, fault }) => (fault ? [] : problems))) {
      const mended = code === 'settings-misread' && repaired;
      report.warnings.push(mended ? `${message} It is repaired now; the original is in the history.` : message);
    }
  }

  /** Everything up to the questions for the player. */
  async check(): Promise<void> {
    const http = new Http(this.game.env, this.task);
    this.runs = this.components.filter(isSound).map((component) => new ComponentRun(this.game, component, http));
    await Promise.all(this.runs.map((run) => run.check()));
    await this.upgradeLoader(this.runs);
    this.report.warnings.push(...this.runs.flatMap((run) => run.warnings));
  }

  /** Says whether any jar was installed. */
  async install(waiting: ComponentRun[], answers: Map<string, Answer | undefined>): Promise<boolean> {
    const { game, runs, report, task } = this;
    this.prompted = waiting;
    for (const run of waiting) run.answer(answers.get(run.component.slug));
    const accepted = waiting.filter(({ offer }) => offer === 'accepted');
    // Consent is on disk before the download starts, so that it outlives a failed one.
    await commitBookkeeping(game, runs, task);
    await Promise.all(accepted.map((run) => run.takeLatest()));
    await this.upgradeLoader(accepted);
    if (accepted.length > 0) await commitBookkeeping(game, runs, task);

    if (runs.some((run) => run.installs && run.installed && !run.component.info.isLoader)) {
      this.breakage = await noting(
        report,
        import('./vet').then((it) => it.watchBreakage(game)),
      );
    }
    this.installed = await commitInstalls(game, runs, task);
    await noting(report, commitUpkeep(game, runs, this.installed, task));
    return this.installed.length > 0;
  }

  /** Comes last, as an ordinary mod's update may mend what one of these broke. */
  async finishReport(): Promise<void> {
    const { report, runs, installed, prompted, breakage } = this;
    if (breakage) report.warnings.push(...((await noting(report, breakage(installed))) ?? []));
    report.components = this.components.map((component) => {
      const run = runs.find((it) => it.component === component);
      const isIn = (some: ComponentRun[]) => some.some((it) => it === run);
      return describe(component, run, isIn(installed), isIn(prompted));
    });
  }

  private async upgradeLoader(mods: ComponentRun[]): Promise<void> {
    const loader = this.runs.find((run) => run.component.info.isLoader);
    for (const { requiredLoader, component } of mods.filter((run) => run !== loader)) {
      if (requiredLoader !== undefined) await loader?.satisfy(requiredLoader, component.name);
    }
  }
}
