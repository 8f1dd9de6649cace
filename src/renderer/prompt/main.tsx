import '../ui/theme.css';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { isSingle, type PromptBridge, type PromptRequest } from '../../shared/prompt';
import { Prompt } from './prompt';

const bridge = (window as unknown as { loadstonePrompt: PromptBridge }).loadstonePrompt;
const first = bridge.request;

document.title = first.title ? `${first.title} – Loadstone` : 'Loadstone';
const root = createRoot(document.getElementById('root') as HTMLElement);

// A list that shrinks to one update stays a list, so that no button changes its meaning under the pointer.
let single = true;
function draw(request: PromptRequest): void {
  single &&= isSingle(request);
  root.render(<Prompt request={request} single={single} bridge={bridge} />);
}

flushSync(() => draw(first));
bridge.follow(draw);
bridge.ready();
