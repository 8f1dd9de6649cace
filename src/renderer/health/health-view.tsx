import { ShieldCheck, ShieldX } from 'lucide-react';
import type { GameEntry } from '../../shared/api';
import type { GameInfo } from '../../shared/folder';
import { LOADER_NAMES } from '../../shared/platform';
import type { Fix, Problem } from '../../shared/problem';
import { removeMods, toggleMods } from '../mods/mod-actions';
import { PlatformMissing } from '../settings/platform-dialog';
import { runChange, showInFolder } from '../shell/jobs';
import { call } from '../state/bridge';
import { useFolder } from '../state/folder';
import { Button } from '../ui/button';
import { TONE_ICONS } from '../ui/labels';
import { Lead, Section } from '../ui/layout';
import { Loading } from '../ui/states';
import { openReview } from '../updates/review-dialog';
import './health.css';

function applyFix(game: GameInfo, fix: Fix): Promise<void> {
  const { dir } = game;
  switch (fix.action) {
    case 'enable':
    case 'disable':
      return toggleMods(game, fix.files, fix.action === 'enable');
    case 'remove':
      return removeMods(game, fix.files, { ask: false });
    case 'install':
      return openReview(game, { title: fix.label, scope: { install: [fix.id] } });
    case 'update':
      return openReview(game, { title: fix.label, scope: { only: [fix.key] } });
    case 'repair-settings':
      return runChange(dir, 'Repairing the settings', () => call('repairSettings', { dir, key: fix.key }));
  }
}

function ProblemList({ game, title, problems }: { game: GameInfo; title: string; problems: Problem[] }) {
  if (problems.length === 0) return null;
  return (
    <Section title={title}>
      <ul className="card">
        {problems.map(({ severity, message, files, fix }, index) => {
          const tone = severity === 'error' ? 'bad' : 'warn';
          const Icon = TONE_ICONS[tone];
          return (
            <li key={`${index} ${message}`} className={`item problem tone-${tone}`}>
              <Icon aria-hidden />
              <div className="grow">
                <p>{message}</p>
                <p className="problem-files small">
                  {files.slice(0, 6).map((file) => (
                    <button
                      key={file}
                      type="button"
                      className="link-button"
                      title="Show in folder"
                      onClick={() => showInFolder(game.dir, file)}
                    >
                      {file.split('/').at(-1)}
                    </button>
                  ))}
                </p>
              </div>
              {fix && (
                <Button size="small" title={fix.label} onClick={() => void applyFix(game, fix)}>
                  <span className="truncate">{fix.label}</span>
                </Button>
              )}
            </li>
          );
        })}
      </ul>
    </Section>
  );
}

export function HealthView({ game }: { game: GameEntry }) {
  const health = useFolder((state) => state.view?.health);
  if (!game.platform) return <PlatformMissing game={game} />;
  if (!health) {
    return (
      <div className="page">
        <Loading label="Checking your mods" />
      </div>
    );
  }

  const errors = health.problems.filter((problem) => problem.severity === 'error');
  const loader = LOADER_NAMES[game.platform.loader];
  return (
    <div className="page">
      {health.launches ? (
        <Lead icon={ShieldCheck} tone="good" title="The game will start">
          Every mod has what it needs, and {loader} finds no clash that would stop it.
        </Lead>
      ) : (
        <Lead icon={ShieldX} tone="bad" title="The game will not start">
          {loader} will refuse these mods until{' '}
          {errors.length === 1 ? 'this problem is' : `these ${errors.length} problems are`} solved.
        </Lead>
      )}
      <ProblemList game={game} title="Stops the game" problems={errors} />
      <ProblemList
        game={game}
        title="Worth a look"
        problems={health.problems.filter((problem) => problem.severity === 'warning')}
      />
      <Section title="Checked against">
        <dl className="health-basis">
          {Object.entries({ Minecraft: game.platform.minecraft, [loader]: game.loaderVersion, Java: game.java }).map(
            ([name, version]) => (
              <div key={name} className="card">
                <dt className="muted small">{name}</dt>
                <dd>{version ?? <span className="muted">Not known</span>}</dd>
              </div>
            ),
          )}
        </dl>
        <p className="muted small">
          {health.notes.join(' ')} The check follows {loader}’s rules and what each mod says that it needs or breaks. It
          cannot foresee a crash that no mod declares.
        </p>
      </Section>
    </div>
  );
}
