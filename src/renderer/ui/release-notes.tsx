import { useState } from 'react';
import type { ReleaseNote } from '../../shared/updates';
import { countOf } from '../../shared/wording';
import { Button } from './button';
import { Markdown } from './markdown';
import './release-notes.css';

const AT_FIRST = 8;

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** By hand, because the first use of `Intl` costs a quarter of the prompt's first render. */
function dayOf(text: string | undefined): string | undefined {
  const date = new Date(text ?? '');
  return Number.isNaN(date.getTime())
    ? undefined
    : `${date.getDate()} ${MONTHS[date.getMonth()]} ${date.getFullYear()}`;
}

/** The changelog of every version that an update brings, newest first. */
export function ReleaseNotes({ notes }: { notes: ReleaseNote[] }) {
  const [all, setAll] = useState(false);
  if (notes.length === 0) return <p className="muted">No changelog was published.</p>;
  const shown = all ? notes : notes.slice(0, AT_FIRST);
  return (
    <>
      <ol className="release-notes">
        {shown.map((note, index) => (
          <li key={index}>
            <p className="release-title">
              <strong>{note.version}</strong>
              <span className="muted small">{dayOf(note.date)}</span>
            </p>
            {note.text.trim() ? <Markdown text={note.text} /> : <p className="muted">No changelog was published.</p>}
          </li>
        ))}
      </ol>
      {shown.length < notes.length && (
        <Button size="small" className="release-more" onClick={() => setAll(true)}>
          Show {countOf(notes.length - shown.length, 'earlier version')}
        </Button>
      )}
    </>
  );
}
