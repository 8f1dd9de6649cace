export const CHANNELS = { request: 'prompt:request', ready: 'prompt:ready', answer: 'prompt:answer' } as const;
