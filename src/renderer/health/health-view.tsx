import { Code, ShieldCheck, ShieldX } from 'lucide-react';
import type { GameEntry } from '../../shared/api';
import type { FolderView } from '../../shared/folder';
import { LOADER_NAMES, type Platform } from '../../shared/platform';
import { describeCodeRead } from '../../shared/problem';
import { groupProblems } from '../../shared/problem-groups';
import { CrashTools } from '../crashes/crash-tools';
import { GuessedPlatform, PlatformMissing } from '../settings/platform-dialog';
import { useFolder } from '../state/folder';
import { Button } from '../ui/button';
import { Lead, Section } from '../ui/layout';
import { Failed, Loading, ProgressLine } from '../ui/states';
import { useCodeCheck } from './code-check';
import './health.css';
import { ProblemList } from './problem-list';

function Verdict({ game, platform, view }: { game: GameEntry; platform: Platform; view: FolderView }) {
  const code = useCodeCheck(view);
  const health = code.health ?? view.health;
  const groups = groupProblems(health.problems);
  const errors = groups.filter(({ severity }) => severity === 'error');
  const loader = LOADER_NAMES[platform.loader];
  const basis = code.health ? describeCodeRead(code.health.code) : 'Only what the mods declare is checked so far.';
  const action = (
    <Button icon={Code} onClick={code.busy ? code.cancel : code.start}>
      {code.busy ? 'Cancel' : code.health ? 'Check the code again' : 'Check the code'}
    </Button>
  );
  const until = `until ${errors.length === 1 ? 'this problem is' : `these ${errors.length} problems are`} solved`;
  return (
    <div className="page">
      {health.launches ? (
        <Lead icon={ShieldCheck} tone="good" title="The game will start" actions={action}>
          Every mod has what it needs, and {loader} finds no clash that would stop it. {basis}
        </Lead>
      ) : (
        <Lead icon={ShieldX} tone="bad" title="The game will not start" actions={action}>
          {view.health.launches ? 'It will crash' : `${loader} will refuse these mods`} {until}. {basis}
        </Lead>
      )}
      {code.busy && <ProgressLine label="Reading the mods’ code" progress={code.progress} />}
      {code.failure && <Failed title="The code could not be checked" failure={code.failure} onRetry={code.start} />}
      <GuessedPlatform game={game} />
      <ProblemList game={game} title="Stops the game" groups={errors} />
      <ProblemList game={game} title="Worth a look" groups={groups.filter(({ severity }) => severity === 'warning')} />
      <CrashTools game={game} />
      <Section title="Checked against">
        <dl className="health-basis">
          {Object.entries({ Minecraft: platform.minecraft, [loader]: game.loaderVersion, Java: game.java }).map(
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
          cannot foresee every crash.
        </p>
      </Section>
    </div>
  );
}

export function HealthView({ game }: { game: GameEntry }) {
  const view = useFolder((state) => state.view);
  if (!game.platform) return <PlatformMissing game={game} />;
  if (!view) {
    return (
      <div className="page">
        <Loading label="Checking your mods" />
      </div>
    );
  }
  return <Verdict key={game.dir} game={game} platform={game.platform} view={view} />;
}
