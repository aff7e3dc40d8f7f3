import { config } from '@hotwired/turbo';

// The site's settings go into Turbo's own switches, so that its frames heed them and
// scripts can change them.

interface Options {
  optedIn: boolean | null;
  forms: boolean;
  progressDelay: number | null;
}

/** In opt-in mode, each page says whether it is in. Otherwise it says `null`. */
export function setOptedIn(optedIn: boolean | null): void {
  config.drive.enabled = optedIn ?? config.drive.enabled;
}

export function configureTurbo({ optedIn, forms, progressDelay }: Options): void {
  setOptedIn(optedIn);
  config.drive.progressBarDelay = progressDelay ?? -1;
  if (!forms) config.forms.mode = 'off';
}

/** Negative if there is to be no bar. */
export function progressBarDelay(): number {
  return config.drive.progressBarDelay;
}

/** How `data-turbo-confirm` asks. A site may set a function of its own, which may give a promise. */
export function confirmMethod(): NonNullable<typeof config.forms.confirm> {
  return config.forms.confirm ?? ((question) => confirm(question));
}
