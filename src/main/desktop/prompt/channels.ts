export const CHANNELS = {
  request: 'prompt:request',
  ready: 'prompt:ready',
  answer: 'prompt:answer',
  change: 'prompt:change',
  grow: 'prompt:grow',
} as const;
