import { onPath } from '../support/process.ts';
import { ensureProgram } from './debian.ts';

export function ensureChromium(): Promise<string> {
  return ensureProgram(
    ['chromium', 'chromium-browser', 'google-chrome'],
    ['chromium', 'chromium-headless-shell'],
  );
}

/** The headless shell, where there is one, opens a tab in half the time. */
export async function fastestChromium(): Promise<string> {
  const chromium = await ensureChromium();
  return onPath('chromium-headless-shell')[0] ?? chromium;
}

export function ensureNginx(): Promise<string> {
  return ensureProgram(['nginx'], ['nginx-light']);
}
