import { useState } from 'react';
import type { GameInfo } from '../../shared/folder';
import { WORLDS_STAY, migrationSentence, type Migration, type MovingMod } from '../../shared/migration';
import { LOADER_NAMES, formatPlatform, tryParsePlatform, type Loader } from '../../shared/platform';
import { choosePath } from '../pack-tools/path-field';
import { showToast } from '../state/activity';
import { call, type ResultOf } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { loadLibrary } from '../state/library';
import { useTask } from '../state/use-task';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/fields';
import { Badge, Notice, VersionChange, Warnings } from '../ui/labels';
import { Section } from '../ui/layout';
import { Failed, ProgressLine } from '../ui/states';
import { CheckFailures } from '../updates/check-failures';
import { ModrinthNotice } from '../updates/modrinth-notice';

function Moving({ title, mods }: { title: string; mods: MovingMod[] }) {
  if (mods.length === 0) return null;
  return (
    <Section title={`${title} (${mods.length})`}>
      <ul className="card">
        {mods.map(({ id, name, from, to }) => (
          <li key={id} className="item">
            <strong className="grow truncate">{name}</strong>
            <VersionChange from={from === to ? undefined : from} to={to} />
          </li>
        ))}
      </ul>
    </Section>
  );
}

function Answer({ migration }: { migration: Migration }) {
  const { ready, beta, added, missing, verdict, failures, warnings } = migration;
  const tone = !verdict.launches ? 'bad' : missing.length > 0 ? 'warn' : 'good';
  return (
    <>
      <Notice role="status" tone={tone} title={migrationSentence(migration)} />
      <CheckFailures failures={failures} />
      <Warnings warnings={[...verdict.added.map(({ message }) => message), ...warnings]} />
      {missing.length > 0 && (
        <Section title={`Missing (${missing.length})`}>
          <ul className="card">
            {missing.map(({ id, name, reason, isUnknown }, index) => (
              <li key={`${id} ${index}`} className="item">
                <div className="grow">
                  <strong>{name}</strong>
                  <p className="muted small">{reason}</p>
                </div>
                {isUnknown && <Badge>Not checked</Badge>}
              </li>
            ))}
          </ul>
        </Section>
      )}
      <Moving title="Only as a beta" mods={beta} />
      <Moving title="Ready" mods={ready} />
      <Moving title="New libraries" mods={added} />
    </>
  );
}

function MigrateDialog({ game: { dir, platform }, close }: { game: GameInfo; close: () => void }) {
  const [loader, setLoader] = useState<Loader>(platform?.loader ?? 'fabric');
  const [minecraft, setMinecraft] = useState('');
  const [answer, setAnswer] = useState<ResultOf<'migrate'>>();
  const work = useTask();
  const to = formatPlatform({ loader, minecraft: minecraft.trim() });
  const shown = answer?.to === to ? answer : undefined;
  const mayBuild = shown && !shown.awaitingConsent && shown.ready.length + shown.beta.length > 0;

  const check = () => work.run(async (task) => setAnswer(await call('migrate', { dir, to }, task)));
  const build = () =>
    work.run(async (task) => {
      const out = await choosePath({ title: 'Choose a new, empty folder', kind: 'folder' });
      if (out === undefined) return;
      await call('migrate', { dir, to, out }, task);
      close();
      await loadLibrary(await call('addFolder', { path: out }));
      showToast({ text: 'The new folder is ready. Point an instance of your launcher at it.', notes: [WORLDS_STAY] });
    });

  const footer = (
    <>
      {work.busy ? (
        <ProgressLine label="Fetching and checking the mods" progress={work.progress} />
      ) : (
        <p className="muted small">{mayBuild && `Settings are copied. ${WORLDS_STAY}`}</p>
      )}
      <Button onClick={work.busy ? work.cancel : close}>{work.busy ? 'Cancel' : 'Close'}</Button>
      <Button type="submit" variant={mayBuild ? 'plain' : 'primary'} disabled={work.busy || !tryParsePlatform(to)}>
        Check
      </Button>
      <Button variant={mayBuild ? 'primary' : 'plain'} disabled={work.busy || !mayBuild} onClick={build}>
        Build the new folder…
      </Button>
    </>
  );
  return (
    <Dialog
      title="Move to another Minecraft"
      description="See which mods are ready, and build a new folder with them. This one stays as it is."
      size="large"
      busy={work.busy}
      onClose={close}
      onSubmit={() => tryParsePlatform(to) && check()}
      footer={footer}
    >
      <div className="field-row">
        <SelectField
          label="Mod loader"
          value={loader}
          options={Object.entries(LOADER_NAMES) as [Loader, string][]}
          onChange={setLoader}
        />
        <TextField
          label="Minecraft version"
          data-autofocus
          placeholder="1.21.1"
          value={minecraft}
          onChange={setMinecraft}
        />
      </div>
      {work.failure && <Failed failure={work.failure} />}
      {shown?.awaitingConsent && <ModrinthNotice onAnswered={check} />}
      {shown && !shown.awaitingConsent && <Answer migration={shown} />}
    </Dialog>
  );
}

export const openMigrate = (game: GameInfo): Promise<void> =>
  showDialog((close) => <MigrateDialog game={game} close={() => close()} />);
