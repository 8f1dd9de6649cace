import { Copy } from 'lucide-react';
import type { GameInfo } from '../../shared/folder';
import type { Fix } from '../../shared/problem';
import type { ProblemGroup } from '../../shared/problem-groups';
import { countOf } from '../../shared/wording';
import { removeMods, toggleMods } from '../mods/mod-actions';
import { copyText, runChange, showInFolder } from '../shell/jobs';
import { showToast } from '../state/activity';
import { call } from '../state/bridge';
import { Button } from '../ui/button';
import { TONE_ICONS } from '../ui/labels';
import { Section } from '../ui/layout';
import { openReview } from '../updates/review-dialog';

/** More than these stand behind a summary. */
const MOST_SHOWN = 6;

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

function Affected({ affected }: { affected: string[] }) {
  const list = (
    <ul className="problem-affected small" aria-label="Affected mods">
      {affected.map((who) => (
        <li key={who}>{who}</li>
      ))}
    </ul>
  );
  if (affected.length <= MOST_SHOWN) return list;
  return (
    <details className="problem-details small">
      <summary className="muted">Show the {countOf(affected.length, 'mod')}</summary>
      {list}
    </details>
  );
}

function Details({ message, details }: ProblemGroup) {
  const copy = () => void copyText([message, ...details].join('\n')).then(() => showToast({ text: 'Copied.' }));
  return (
    <details className="problem-details small">
      <summary className="muted">Details for the mods’ authors</summary>
      <pre className="code-line" tabIndex={0}>
        {details.join('\n')}
      </pre>
      <Button size="small" icon={Copy} onClick={copy}>
        Copy for a bug report
      </Button>
    </details>
  );
}

function Files({ dir, files }: { dir: string; files: string[] }) {
  return (
    <p className="problem-files small">
      {files.slice(0, MOST_SHOWN).map((file) => (
        <button
          key={file}
          type="button"
          className="link-button"
          title="Show in folder"
          onClick={() => showInFolder(dir, file)}
        >
          {file.split('/').at(-1)}
        </button>
      ))}
    </p>
  );
}

/** One row for each cause, with the mods that it affects and the one thing to do about it. */
export function ProblemList({ game, title, groups }: { game: GameInfo; title: string; groups: ProblemGroup[] }) {
  if (groups.length === 0) return null;
  return (
    <Section title={title}>
      <ul className="card">
        {groups.map((group, index) => {
          const { severity, message, affected, files, fix, details } = group;
          const tone = severity === 'error' ? 'bad' : 'warn';
          const Icon = TONE_ICONS[tone];
          return (
            <li key={`${index} ${message}`} className={`item problem tone-${tone}`}>
              <Icon aria-hidden />
              <div className="grow">
                <p>
                  {message}
                  {affected.length > 0 && ` This affects ${countOf(affected.length, 'mod')}.`}
                </p>
                {affected.length > 0 ? <Affected affected={affected} /> : <Files dir={game.dir} files={files} />}
                {details.length > 0 && <Details {...group} />}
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
