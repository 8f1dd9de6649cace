import type { ReleaseNote } from '../../../shared/updates';

/** A changelog that may be or hold HTML, as Markdown with no markup of the other kind left in it. */
export async function notesFromHtml(text: string): Promise<string> {
  if (!/<\/[a-z]|<(br|hr|img|li|p)\b|<!--/i.test(text)) return text;
  // The table of entities is large, and most changelogs need none.
  return (await import('./html-to-markdown')).htmlToMarkdown(text);
}

export const markdownNotes = (notes: ReleaseNote[]): Promise<ReleaseNote[]> =>
  Promise.all(notes.map(async (note) => ({ ...note, text: await notesFromHtml(note.text) })));
