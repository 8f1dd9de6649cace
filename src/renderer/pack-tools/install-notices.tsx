import { useState } from 'react';
import type { ManualFile, PackConflict } from '../../shared/pack';
import { conflictOutcome } from '../../shared/pack-conflicts';
import { countOf } from '../../shared/wording';
import { BlockedDownload } from '../sources/blocked-download';
import { Notice } from '../ui/labels';
import { WebLink } from '../ui/web-link';

export function Conflicts({ conflicts }: { conflicts: PackConflict[] }) {
  if (conflicts.length === 0) return null;
  return (
    <Notice tone="warn" title={`You and the pack both changed ${countOf(conflicts.length, 'file')}`}>
      <ul className="pack-files" aria-label="Conflicts">
        {conflicts.map((conflict) => (
          <li key={`${conflict.path} ${conflict.copy}`}>
            <code>{conflict.path}</code>
            <span className="muted small">{conflictOutcome(conflict)}</span>
          </li>
        ))}
      </ul>
    </Notice>
  );
}

const reveal = (element: HTMLElement | null) => void element?.scrollIntoView({ block: 'nearest' });

/** Waits for one file at a time. The others can be downloaded meanwhile, and are found when their turn comes. */
export function ManualDownloads({ files }: { files: ManualFile[] }) {
  const [taken, setTaken] = useState<ManualFile[]>([]);
  if (files.length === 0) return null;
  const missing = files.filter((file) => !taken.includes(file));
  const next = missing.find(({ sha1, page }) => sha1 && page);
  const later = missing.filter((file) => file !== next);
  return (
    <div ref={reveal} className="pack-files" role="status">
      {missing.length === 0 && <Notice tone="good" title="Every file is here. Choose Preview to go on." />}
      {next?.sha1 && (
        <BlockedDownload
          why="Either its author allows no downloads by other apps, or Loadstone has no CurseForge key."
          key={next.sha1}
          name={next.path}
          page={next.page}
          sha1={next.sha1}
          onTaken={() => setTaken([...taken, next])}
        />
      )}
      {later.length > 0 && (
        <Notice tone="warn" title={`Download ${countOf(later.length, next ? 'more file' : 'file')} yourself`}>
          <ul className="pack-files" aria-label="Files to download">
            {later.map(({ path, page }) => (
              <li key={path}>{page ? <WebLink href={page}>{path}</WebLink> : `${path}: put it at this path`}</li>
            ))}
          </ul>
        </Notice>
      )}
    </div>
  );
}
