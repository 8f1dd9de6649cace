import type { SearchHit, SearchResult } from '../../shared/sources';
import { listOf } from '../../shared/wording';
import { styled, type Line, type Output } from './output';

function hitLines({ project, name, summary, author, downloads, installed, blocked }: SearchHit): Line[] {
  const count = downloads !== undefined && `${downloads.toLocaleString('en', { notation: 'compact' })} downloads`;
  const facts = [author && `by ${author}`, count, blocked && 'you download it yourself'].filter(Boolean).join(', ');
  return [
    [styled('bold', name), `  ${project}  `, styled('dim', facts), installed ? styled('green', '  installed') : ''],
    ...(summary ? [`  ${summary.replace(/\s+/g, ' ')}`] : []),
  ];
}

export function showSearch(found: SearchResult, page: number, output: Output): void {
  const { hits, sources, failures, more } = found;
  for (const { source, failure } of failures) output.failure(failure, source);
  if (failures.length > 0) output.status = 1;
  const answered = sources.filter((name) => !failures.some(({ source }) => source === name));
  const none = answered.length > 0 ? [`Nothing on ${listOf(answered, 'or')} matches for this game.`] : [];
  const canAdd = hits.some(({ installed }) => !installed);
  output.result(found, () => [
    ...(hits.length > 0 ? hits.flatMap(hitLines) : none),
    ...(canAdd ? [styled('dim', 'Add one with: loadstone install SOURCE:PROJECT')] : []),
    ...(more ? [styled('dim', `There are more: add --page ${page + 1}.`)] : []),
  ]);
}
