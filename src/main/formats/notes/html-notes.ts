import type { ReleaseNote } from '../../../shared/updates';

/** A changelog that may be HTML, as Markdown with no markup of the other kind left in it. */
export async function notesFromHtml(text: string): Promise<string> {
  if (!/<\/(a|b|i|p|ul|ol|li|em|h\d|div|span|code|pre|strong|body|script)>|<(br|li|p)\s*\/?>/i.test(text)) return text;
  // The parser is large, and few indexes need it.
  const { convert } = await import('html-to-text');
  const around = (prefix: string, suffix = prefix) => ({ format: 'inlineSurround', options: { prefix, suffix } });
  return convert(text, {
    wordwrap: false,
    limits: { maxDepth: 50, maxInputLength: 200_000 },
    selectors: [
      { selector: 'ul', options: { itemPrefix: '- ' } },
      { selector: 'a', options: { linkBrackets: ['(', ')'], hideLinkHrefIfSameAsText: true } },
      { selector: 'table', format: 'dataTable' },
      ...['img', 'head'].map((selector) => ({ selector, format: 'skip' })),
      ...['b', 'strong'].map((selector) => ({ selector, ...around('**') })),
      { selector: 'code', ...around('`') },
      ...[1, 2, 3, 4, 5, 6].map((level) => ({ selector: `h${level}`, options: { uppercase: false } })),
    ],
  }).trim();
}

export const markdownNotes = (notes: ReleaseNote[]): Promise<ReleaseNote[]> =>
  Promise.all(notes.map(async (note) => ({ ...note, text: await notesFromHtml(note.text) })));
