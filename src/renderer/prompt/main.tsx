import '../ui/theme.css';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { PromptBridge } from '../../shared/prompt';
import { Prompt } from './prompt';

const bridge = (window as unknown as { loadstonePrompt: PromptBridge }).loadstonePrompt;
const { request } = bridge;

document.title = request.title ? `${request.title} – Loadstone` : 'Loadstone';
const root = createRoot(document.getElementById('root') as HTMLElement);
flushSync(() => root.render(<Prompt request={request} onAnswer={(answers) => bridge.answer(answers)} />));
bridge.ready();
