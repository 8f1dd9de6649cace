import { Check, FileCheck } from 'lucide-react';
import { useCallback, useState } from 'react';
import type { Diagnosis } from '../../shared/crashes';
import type { GameInfo } from '../../shared/folder';
import type { Task } from '../../shared/progress';
import { askToGoBack } from '../history/undo-dialog';
import { call } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { useLoaded, useTask } from '../state/use-task';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Badge, Notice } from '../ui/labels';
import { Section } from '../ui/layout';
import { Empty, Failed, Loading } from '../ui/states';
import { beginSearch, takeAction } from './crash-actions';
import './crashes.css';

export function sourceOf({ file, time }: Diagnosis): string {
  const when = time && new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return [file?.split(/[\\/]/).at(-1), when].filter(Boolean).join(', ');
}

function Findings({ diagnosis }: { diagnosis: Diagnosis }) {
  const { summary, advice, suspects, error, hasRunSince, hasChangedSince } = diagnosis;
  return (
    <>
      <Notice tone="bad" title={summary}>
        <p>{advice}</p>
        {hasRunSince && <p>The game has run again since this crash.</p>}
        {hasChangedSince && <p>That mod has changed since the crash. Try the game again.</p>}
      </Notice>
      {suspects.length > 0 && (
        <Section title="Suspects">
          <ol className="card compact">
            {suspects.map(({ id, name, evidence }, index) => (
              <li key={id} className="item">
                <div className="grow">
                  <h3>{name}</h3>
                  {evidence.map((sentence) => (
                    <p key={sentence} className="muted small">
                      {sentence}
                    </p>
                  ))}
                </div>
                {index === 0 && suspects.length > 1 && <Badge tone="warn">Likeliest</Badge>}
              </li>
            ))}
          </ol>
        </Section>
      )}
      {error && (
        <Section title="What the log says">
          <pre className="code-line">{error}</pre>
        </Section>
      )}
    </>
  );
}

function OtherWays({ game, diagnosis, close }: { game: GameInfo; diagnosis: Diagnosis; close: () => void }) {
  const { dir } = game;
  const goodStart = useLoaded(useCallback((task: Task) => call('readGoodStart', { dir }, task), [dir])).value;
  const ways = [
    ...(goodStart?.changes[0] ? [['Go back to what last worked', () => askToGoBack(dir)] as const] : []),
    ...(diagnosis.suspects[0] && diagnosis.action?.action !== 'search'
      ? [['Find the mod that causes this', () => beginSearch(game)] as const]
      : []),
  ];
  if (ways.length === 0) return null;
  return (
    <Section title="Other ways">
      <div className="row">
        {ways.map(([label, go]) => (
          <Button key={label} size="small" onClick={() => (close(), void go())}>
            {label}
          </Button>
        ))}
      </div>
    </Section>
  );
}

function DiagnosisDialog({ game, file, close }: { game: GameInfo; file?: string; close: () => void }) {
  const { dir } = game;
  const loaded = useLoaded(useCallback((task: Task) => call('diagnose', { dir, file }, task), [dir, file]));
  const copying = useTask();
  const [isCopied, setCopied] = useState(false);
  const diagnosis = loaded.value;
  const action = diagnosis?.action;
  const copy = async (task: Task) => {
    await call('copyText', { text: await call('writeBugReport', { dir, file }, task) });
    setCopied(true);
  };

  return (
    <Dialog
      title="Why the game crashed"
      description={diagnosis && sourceOf(diagnosis)}
      onClose={close}
      footer={
        <>
          {diagnosis?.crashed && (
            <Button icon={isCopied ? Check : undefined} disabled={copying.busy} onClick={() => copying.run(copy)}>
              Copy for a bug report
            </Button>
          )}
          {action ? (
            <Button variant="primary" title={action.label} onClick={() => (close(), void takeAction(game, action))}>
              <span className="truncate">{action.label}</span>
            </Button>
          ) : (
            <Button onClick={close}>Close</Button>
          )}
        </>
      }
    >
      <div className="stack crash-details">
        {loaded.failure && (
          <Failed title="The log could not be read" failure={loaded.failure} onRetry={loaded.reload} />
        )}
        {copying.failure && <Failed title="Nothing was copied" failure={copying.failure} />}
        {!diagnosis && !loaded.failure && <Loading label="Reading the log" />}
        {diagnosis?.crashed === false && (
          <Empty icon={FileCheck} title="No crash found">
            {diagnosis.summary}
          </Empty>
        )}
        {diagnosis?.crashed && <Findings diagnosis={diagnosis} />}
        {diagnosis?.crashed && <OtherWays game={game} diagnosis={diagnosis} close={close} />}
        <p className="muted small" role="status">
          {isCopied && 'Copied, without names, home paths and tokens. Read it before you post it.'}
        </p>
      </div>
    </Dialog>
  );
}

export const LOG_EXTENSIONS = ['txt', 'log', 'gz'];

export const isLogName = (path: string): boolean => LOG_EXTENSIONS.includes(path.toLowerCase().split('.').at(-1) ?? '');

/** Explains `file`, which the player chose or dropped, or else the folder's newest crash. */
export const openDiagnosis = (game: GameInfo, file?: string): Promise<void> =>
  showDialog((close) => <DiagnosisDialog game={game} file={file} close={() => close()} />);
