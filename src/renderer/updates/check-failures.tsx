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
    const about = names.length > 3 ? countOf(names.length, 'mod') : listOf(names);
    const texts = [...new Set(group.map(({ failure }) => failureText(failure)))];
    return (
      <Notice key={cause} tone="warn" icon={CloudOff} title={`${about || group[0]?.source} could not be checked`}>
        {texts.slice(0, 3).map((text) => (
          <p key={text}>{text}</p>
        ))}
      </Notice>
    );
  });
}
