import { atlauncher } from './atlauncher';
import { curseforge } from './curseforge';
import { gdlauncher } from './gdlauncher';
import { modrinthApp } from './modrinth-app';
import { official } from './official';
import { prism } from './prism';

/** The official launcher is last: others leave a file of its kind in their folders, for Forge's installer. */
export const READERS = { prism, curseforge, atlauncher, gdlauncher, modrinth: modrinthApp, official };
