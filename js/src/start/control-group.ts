import { readFromTab, writeToTab } from '../support/tab-storage.ts';

const lotKey = 'refreshless.lot';

/**
 * Whether this tab is in the control group of the Report submodule, and so navigates as a plain
 * browser does. The tab keeps its lot, so a smaller share only ever moves tabs out of the group.
 */
export function isInControlGroup(): boolean {
  const { control = 0 } = (drupalSettings.refreshlessReport ?? {}) as { control?: number };
  if (!control) return false;
  const lot = Number(readFromTab(lotKey) ?? Math.random());
  writeToTab(lotKey, String(lot));
  return lot < control;
}
