import { ensureProgram } from './debian.ts';

export function ensureChromium(): Promise<string> {
  return ensureProgram(['chromium', 'chromium-browser', 'google-chrome'], 'chromium');
}
