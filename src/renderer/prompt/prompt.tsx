import { useEffect, useState, type KeyboardEvent, type MouseEvent } from 'react';
import { breaksGame, type Answer, type AnswerList, type PromptItem, type PromptRequest } from '../../shared/prompt';
import { countOf } from '../../shared/wording';
import { Button } from '../ui/button';
import { UpdateDetails } from './update-details';
import { UpdateList, tabId } from './update-list';
import './prompt.css';

interface PromptProps {
  request: PromptRequest;
  onAnswer: (answers: AnswerList) => void;
}

/** The next update takes the place of the last, so a held key must not answer one that the user has not seen. */
function ignoreHeldKey(event: KeyboardEvent) {
  if (event.repeat && event.key === 'Enter') event.preventDefault();
}

export function Prompt({ request: { title, items }, onAnswer }: PromptProps) {
  const [answers, setAnswers] = useState<ReadonlyMap<string, Answer>>(new Map());
  const [index, setIndex] = useState(0);
  const item = items[index];
  const open = items.filter(({ key }) => !answers.has(key));
  const safe = open.filter((update) => !breaksGame(update));
  const several = items.length > 1;

  const notNow = () => onAnswer(open.map(({ key }) => [key, 'dismiss']));
  useEffect(() => {
    const onKey = (event: globalThis.KeyboardEvent) => event.key === 'Escape' && notNow();
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  });

  const answering = (updates: PromptItem[], answer: Answer) => (event: MouseEvent) => {
    // Nor must the second half of a double click.
    if (event.detail > 1) return;
    const given: AnswerList = updates.map(({ key }) => [key, answer]);
    const all = new Map([...answers, ...given]);
    const waiting = items.flatMap(({ key }, i) => (all.has(key) ? [] : [i]));
    setAnswers(all);
    setIndex(waiting.find((i) => i >= index) ?? waiting[0] ?? index);
    onAnswer(given);
  };

  if (!item) return null;
  return (
    <main className="prompt" onKeyDown={ignoreHeldKey}>
      {several && (
        <div className="prompt-side">
          <header>
            <h1>{countOf(items.length, 'update')}</h1>
            <p className="muted small truncate">for {title}</p>
          </header>
          <UpdateList items={items} answers={answers} index={index} onSelect={setIndex} />
          <div className="prompt-all">
            <Button disabled={safe.length === 0} onClick={answering(safe, 'accept')}>
              {updateAllLabel(safe.length, open.length, items.length)}
            </Button>
            <Button variant="quiet" onClick={answering(open, 'decline')}>
              {open.length < items.length ? 'Skip the rest' : 'Skip all'}
            </Button>
          </div>
          <p className="visually-hidden" role="status">
            {answers.size > 0 && `${countOf(open.length, 'update')} left. Showing ${item.name} ${item.to ?? ''}.`}
          </p>
        </div>
      )}
      <div className="prompt-update" {...(several && { role: 'tabpanel', 'aria-labelledby': tabId(index) })}>
        <UpdateDetails
          key={item.key}
          item={item}
          heading={several ? 'h2' : 'h1'}
          instance={several ? undefined : title}
        />
        <div className="prompt-actions">
          <Button variant="quiet" title="Start the game as it is, and ask again next time" onClick={notNow}>
            Not now
          </Button>
          <Button onClick={answering([item], 'decline')}>Skip this version</Button>
          <Button variant={breaksGame(item) ? 'danger' : 'primary'} onClick={answering([item], 'accept')}>
            {breaksGame(item) ? 'Update anyway' : 'Update'}
          </Button>
        </div>
      </div>
    </main>
  );
}

/** An update that stops the game is never accepted in bulk. */
function updateAllLabel(safe: number, open: number, total: number): string {
  if (safe > 0 && safe < open) return `Update all but ${open - safe}`;
  return open < total ? 'Update the rest' : 'Update all';
}
