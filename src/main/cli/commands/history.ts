import type { Command } from 'commander';
import type { Output } from '../output';

export const addHistoryCommands: (program: Command, output: Output) => void = () => undefined;
