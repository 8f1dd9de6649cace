import { isSafe, type PromptItem } from '../../shared/prompt';

/** What the user has said about a row. A row with nothing said is ticked if it is safe. */
export type Mark = 'ticked' | 'unticked' | 'skipped';

/** The updates that the button would install, and for each of the others that lacks a partner, that partner's name. */
export function selectionOf(items: PromptItem[], marks: ReadonlyMap<string, Mark>) {
  const isTicked = (item: PromptItem) =>
    !item.pending && (marks.get(item.key) ?? (isSafe(item) && 'ticked')) === 'ticked';
  const out = new Set(items.filter((item) => !isTicked(item)).map(({ name }) => name));
  const lacking = new Map<string, string>();
  // A set's iterator also visits what is added on the way, which follows chains of any length.
  for (const name of out) {
    for (const item of items.filter((one) => isTicked(one) && !lacking.has(one.key) && one.alongWith.includes(name))) {
      lacking.set(item.key, name);
      out.add(item.name);
    }
  }
  return { chosen: items.filter((item) => isTicked(item) && !lacking.has(item.key)), lacking };
}
