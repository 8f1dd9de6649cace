import { useCallback } from 'react';
import { create } from 'zustand';
import type { GameInfo } from '../../shared/folder';
import type { PublishedRelease } from '../../shared/pack';
import { formatPlatform } from '../../shared/platform';
import { countOf, listOf } from '../../shared/wording';
import { call } from '../state/bridge';
import { useLoaded } from '../state/use-task';
import { Field, SelectField, TextField } from '../ui/fields';
import { Notice } from '../ui/labels';
import { Failed } from '../ui/states';
import { PathField, ShowButton } from './path-field';
import { TaskDialog, given, useFields, type Outcome } from './task-dialog';

/** Publishing, promoting and exporting follow each other on one folder, so it is chosen once. */
export const useReleaseFolder = create(() => ({ dir: '' }));

export function ReleaseFolderField() {
  const { dir } = useReleaseFolder();
  const hint = 'Where your releases are kept: the folder that “loadstone serve” serves.';
  return (
    <PathField
      label="Release folder"
      hint={hint}
      kind="folder"
      value={dir}
      onChange={(dir) => useReleaseFolder.setState({ dir })}
    />
  );
}

function published(releases: PublishedRelease[], dir: string): Outcome {
  const [first] = releases;
  const body = (
    <Notice
      tone="good"
      role="status"
      title={first && `${first.slug} ${first.version} is on ${first.branch}`}
      actions={<ShowButton path={dir} />}
    >
      {releases.map(({ platform, diffsFrom }) => (
        <p key={platform}>
          For {platform}
          {diffsFrom.length > 0 && `, with diffs from ${listOf(diffsFrom)}`}.
        </p>
      ))}
    </Notice>
  );
  return { body };
}

export function PublishForm({ game, close }: { game: GameInfo; close: () => void }) {
  const { dir } = useReleaseFolder();
  const platform = game.platform ? formatPlatform(game.platform) : '';
  const [form, bind] = useFields({ jar: '', slug: '', version: '', branch: '', platforms: platform, notes: '' });
  const platforms = form.platforms.split(',').flatMap((one) => given(one) ?? []);
  return (
    <TaskDialog
      title="Publish a release"
      description="Adds a version of your mod, with small diffs from the earlier ones."
      verb="Publish"
      needs={{ 'Release folder': dir, 'Mod jar': form.jar, Slug: form.slug, Platforms: platforms.join() }}
      close={close}
      work={async (task) => {
        const optional = { version: given(form.version), branch: given(form.branch), notes: given(form.notes) };
        const release = { dir, jar: form.jar, slug: form.slug.trim(), platforms, ...optional };
        return published(await call('publishRelease', release, task), dir);
      }}
    >
      <ReleaseFolderField />
      <div className="field-row wide-first">
        <PathField label="Mod jar" kind="file" extensions={['jar']} {...bind('jar')} />
        <TextField label="Version" placeholder="From the jar" {...bind('version')} />
      </div>
      <div className="field-row">
        <TextField label="Slug" placeholder="publisher:mod" {...bind('slug')} />
        <TextField label="Branch" placeholder="stable" {...bind('branch')} />
        <TextField label="Platforms" placeholder="fabric_1.20.1, …" {...bind('platforms')} />
      </div>
      <Field label="Changelog (Markdown)">
        {(attributes) => (
          <textarea
            {...attributes}
            className="input"
            rows={3}
            value={form.notes}
            onChange={(event) => bind('notes').onChange(event.target.value)}
          />
        )}
      </Field>
    </TaskDialog>
  );
}

const nameOf = ({ slug, version, branch }: PublishedRelease) => `${slug} ${version} (${branch})`;

export function PromoteForm({ close }: { close: () => void }) {
  const { dir } = useReleaseFolder();
  const listed = useLoaded(useCallback(async () => (dir ? call('listReleases', { dir }) : undefined), [dir]));
  const [form, bind] = useFields({ release: '', to: 'stable' });
  const to = form.to.trim();
  const releases = listed.failure ? undefined : listed.value;
  const candidates = new Map(releases?.filter(({ branch }) => branch !== to).map((one) => [nameOf(one), one]));
  const release = candidates.get(form.release) ?? [...candidates.values()][0];
  return (
    <TaskDialog
      title="Promote a release"
      description="Offers a version that you have tested to everyone on another branch."
      verb="Promote"
      needs={{ 'Release folder': dir, Release: release?.version ?? '', Branch: to }}
      close={close}
      work={async (task) => {
        if (!release) return;
        const { slug, version, branch: from } = release;
        return published(await call('promoteRelease', { dir, slug, version, from, to }, task), dir);
      }}
    >
      <ReleaseFolderField />
      {listed.failure && <Failed failure={listed.failure} onRetry={listed.reload} />}
      {releases && !release && <Notice role="status">This folder has no release outside {to}.</Notice>}
      <div className="field-row wide-first">
        <SelectField
          label="Release"
          options={[...candidates.keys()].map((name) => [name, name] as const)}
          disabled={!release}
          {...bind('release')}
          value={release ? nameOf(release) : ''}
        />
        <TextField label="To branch" {...bind('to')} />
      </div>
    </TaskDialog>
  );
}

export function StaticSiteForm({ close }: { close: () => void }) {
  const { dir } = useReleaseFolder();
  const [{ out, baseUrl }, bind] = useFields({ out: '', baseUrl: '' });
  return (
    <TaskDialog
      title="Write a static site"
      description="Writes your releases as plain files, which nginx or any CDN can serve."
      verb="Write"
      needs={{ 'Release folder': dir, 'Site folder': out, 'Web address': baseUrl }}
      close={close}
      work={async (task) => {
        const { files, archive } = await call('writeStaticSite', { dir, out, baseUrl: baseUrl.trim() }, task);
        const body = (
          <Notice
            tone="good"
            role="status"
            title={`The site has ${countOf(files, 'file')}`}
            actions={<ShowButton path={out} />}
          >
            <p>
              {archive ? 'Unpack site.zip on the web server' : 'Upload the folder'} so that it is served at {baseUrl}.
            </p>
          </Notice>
        );
        return { body };
      }}
    >
      <ReleaseFolderField />
      <PathField label="Site folder" kind="folder" {...bind('out')} />
      <TextField
        label="Web address"
        placeholder="https://mods.example.org"
        hint="Where players will reach the site."
        {...bind('baseUrl')}
      />
    </TaskDialog>
  );
}
