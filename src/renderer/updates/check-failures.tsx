import { CloudOff } from 'lucide-react';
import { failureText } from '../../shared/errors';
import type { UpdatePlan } from '../../shared/updates';
import { countOf, listOf } from '../../shared/wording';
import { useFolder } from '../state/folder';
import { Notice } from '../ui/labels';

/** One notice for each source and cause, however many mods it hit. */
export function CheckFailures({ failures }: Pick<UpdatePlan, 'failures'>) {
  const mods = useFolder((state) => state.view?.mods);
  const groups = new Map<string, UpdatePlan['failures']>();
  for (const one of failures) {
    const cause = `${one.source}\n${one.failure.code}`;
    groups.set(cause, [...(groups.get(cause) ?? []), one]);
  }

  return [...groups].map(([cause, group]) => {
    const names = group.flatMap(({ key }) => mods?.find((mod) => mod.key === key)?.name ?? []);
    const source = group[0]?.source;
    // The count of all unchecked mods stands elsewhere on the page, and this must not read as a second one.
    const title =
      names.length > 3
        ? `${source}: no answer about ${countOf(names.length, 'mod')}`
        : `${listOf(names) || source} could not be checked`;
    const texts = [...new Set(group.map(({ failure }) => failureText(failure)))];
    return (
      <Notice key={cause} tone="warn" icon={CloudOff} title={title}>
        {texts.slice(0, 3).map((text) => (
          <p key={text}>{text}</p>
        ))}
      </Notice>
    );
  });
}
