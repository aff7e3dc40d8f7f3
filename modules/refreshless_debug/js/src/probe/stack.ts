import { withoutFragment } from '../../../../../js/src/support/url.ts';
import type { Stack } from './contract.ts';

/** A stack trace gives this address for the inline scripts of the document's first page. */
const firstPage = withoutFragment(location.href);

/** The scripts that a stack trace names. */
export function scriptsIn(trace: unknown): Stack {
  const frames = [...String(trace).matchAll(/(https?:\/\/\S+?):(\d+):(\d+)/g)];
  const callers = frames.map(([, url = '', line, column]) =>
    url === firstPage ? { page: url, line: Number(line), column: Number(column) } : url,
  );
  return [...new Set(callers)];
}

/** A script's tag as a stack. */
export function stackFor(tag: Element | null): Stack {
  return tag instanceof HTMLScriptElement ? [tag.src || tag] : [];
}

/** Reads past the scope's getter, which would take the question for the script's own. */
export function runningScript(): Element | null {
  return Reflect.get(Document.prototype, 'currentScript', document);
}

/** After a click, a trace gives no address for an inline script, so only its tag tells of it. */
export function runningInlineScript(): Stack {
  return stackFor(runningScript()).filter((caller) => typeof caller !== 'string');
}

export function currentStack(): Stack {
  // The default of ten frames would end inside jQuery or a plugin.
  const limited = Error as { stackTraceLimit?: number };
  const { stackTraceLimit } = limited;
  limited.stackTraceLimit = 50;
  const { stack } = new Error();
  limited.stackTraceLimit = stackTraceLimit;
  return [...scriptsIn(stack), ...runningInlineScript()];
}
