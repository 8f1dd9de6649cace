import type { Command } from 'commander';
import type { Output } from '../output';

export const addWindowCommands: (program: Command, output: Output) => void = () => undefined;
