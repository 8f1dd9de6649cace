import { useEffect } from 'react';
import { WHOLE_PROMPT, type AnswerList, type PromptBridge, type PromptRequest, type Reply } from '../../shared/prompt';
import { OneUpdate } from './one-update';
import { SeveralUpdates } from './several-updates';
import { TopicPage } from './topic-page';
import '../ui/layout.css';
import './prompt.css';

interface PromptProps {
  request: PromptRequest;
  single: boolean;
  bridge: PromptBridge;
}

export function Prompt({ request, single, bridge }: PromptProps) {
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => event.key === 'Escape' && bridge.answer([[WHOLE_PROMPT, 'dismiss']]);
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, [bridge]);

  const finish = (reply: Reply, answers: AnswerList = []) => bridge.answer([...answers, [WHOLE_PROMPT, reply]]);
  const [item] = request.items;
  if (request.topic) return <TopicPage instance={request.title} topic={request.topic} finish={finish} />;
  if (single && item) return <OneUpdate request={request} item={item} finish={finish} />;
  return <SeveralUpdates request={request} bridge={bridge} finish={finish} />;
}
