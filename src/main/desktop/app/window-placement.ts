import { screen, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { failureText, toFailure } from '../../../shared/errors';
import { versionedFile } from '../../system/app-data/json-file';
import { log } from './log';

const schema = z.object({
  x: z.int().optional(),
  y: z.int().optional(),
  width: z.int().positive(),
  height: z.int().positive(),
  maximized: z.boolean(),
});

type Placement = z.infer<typeof schema>;

const FIRST: Placement = { width: 1200, height: 800, maximized: false };
const file = versionedFile('window.json', 1, schema, FIRST);
let saving: Promise<unknown> = Promise.resolve();

const logFailure = (error: unknown) => log(`Window placement: ${failureText(toFailure(error))}`);

function read(): Placement {
  try {
    return file.read();
  } catch (error) {
    logFailure(error);
    return FIRST;
  }
}

/** Where the window was, brought within a screen that is still there. */
export function lastPlacement(): Placement {
  const { x, y, maximized, ...size } = read();
  const placed = x !== undefined && y !== undefined;
  const area = (placed ? screen.getDisplayMatching({ x, y, ...size }) : screen.getPrimaryDisplay()).workArea;
  const width = Math.min(size.width, area.width);
  const height = Math.min(size.height, area.height);
  const within = (value: number, start: number, room: number) => Math.max(start, Math.min(value, start + room));
  const position = placed && { x: within(x, area.x, area.width - width), y: within(y, area.y, area.height - height) };
  return { width, height, maximized, ...position };
}

export function keepPlacement(window: BrowserWindow): void {
  window.on('close', () => {
    const placement = { ...window.getNormalBounds(), maximized: window.isMaximized() };
    saving = file.update(() => placement).catch(logFailure);
  });
}

export const placementSaved = (): Promise<unknown> => saving;
