import type { ManualFile, PackConflict } from '../../shared/pack';
import { conflictOutcome } from '../../shared/pack-conflicts';
import { countOf } from '../../shared/wording';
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

export function ManualDownloads({ files }: { files: ManualFile[] }) {
  if (files.length === 0) return null;
  return (
    <div ref={reveal}>
      <Notice tone="warn" role="alert" title={`Download ${countOf(files.length, 'file')} yourself`}>
        <p>Loadstone may not or cannot fetch these. Leave them in your Downloads folder, and choose Preview again.</p>
        <ul className="pack-files" aria-label="Files to download">
          {files.map(({ path, page }) => (
            <li key={path}>{page ? <WebLink href={page}>{path}</WebLink> : `${path}: put it at this path`}</li>
          ))}
        </ul>
      </Notice>
    </div>
  );
}
