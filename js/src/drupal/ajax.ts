import { pageSignal } from '../page/lifetime.ts';
import { execute, runnableCopy } from '../scripts/execute.ts';
import { missingParts, pendingFiles } from '../scripts/ledger.ts';
import { all, create } from '../support/dom.ts';
import { wakeBehaviors } from './behaviors.ts';
import { endAjaxWithPage, endHtmxWithPage } from './late-responses.ts';
import { noteServerSettings } from './settings.ts';

/**
 * Runs what has not run of the scripts that a response asks for. The server
 * knows only this page's libraries, not those that earlier pages left here.
 */
export async function addScripts(assets: AssetAttributes[], parent: Element): Promise<void> {
  const scripts = assets.map((attributes) => create('script', attributes));
  for (const script of scripts) {
    const parts = missingParts(script);
    if (
      parts[0] !== script &&
      !all<HTMLScriptElement>('script').some(({ src }) => src === script.src)
    ) {
      // Inert, to tell that this page has these files too.
      script.type = 'text/plain';
      parent.append(script);
    }
    for (const part of parts) {
      void execute(runnableCopy(part), (copy) => {
        parent.append(copy);
      });
    }
  }
  const page = pageSignal();
  await Promise.all(scripts.map(pendingFiles));
  wakeBehaviors(scripts, !page.aborted);
}

const hooked = new WeakSet<object>();

function hookOnce<T extends object>(object: T | undefined, hook: (object: T) => void): void {
  if (!object || hooked.has(object)) return;
  hooked.add(object);
  hook(object);
}

function hookLoaders(): void {
  hookOnce(Drupal.AjaxCommands?.prototype, (commands) => {
    const { settings } = commands;
    commands.settings = function (ajax, command) {
      noteServerSettings(command.settings);
      return settings?.call(this, ajax, command);
    };
    commands.add_js = async (ajax, { selector, data = [] }) => {
      const parent = document.querySelector(selector ?? 'body') ?? document.body;
      const settings = ajax.settings ?? drupalSettings;
      await addScripts(data, parent);
      if (parent.isConnected) Drupal.attachBehaviors(parent, settings);
    };
  });

  hookOnce(Drupal.Ajax?.prototype, endAjaxWithPage);

  // BigPipe loads through these too.
  hookOnce(Drupal.htmx, (htmx) => {
    const { addAssets, mergeSettings } = htmx;
    htmx.mergeSettings = (target, ...sources) => {
      if (target === drupalSettings) sources.forEach(noteServerSettings);
      return mergeSettings(target, ...sources);
    };
    htmx.addAssets = (assets) =>
      Promise.all([
        addAssets(assets.filter(({ src }) => !src)),
        addScripts(
          assets.filter(({ src }) => src),
          document.head,
        ),
      ]);
  });
}

/** Sends core's script loaders through the ledger, whenever they appear. */
export function watchAjax(): void {
  hookLoaders();
  document.addEventListener('load', hookLoaders, true);
  endHtmxWithPage();
}
