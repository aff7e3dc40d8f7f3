/** The name of a signal that differs. Modules add signals, so these cannot be listed. */
export type SignalName = string & { readonly isSignalName: true };

/** Why a page needs a new document. docs/full-loads.md explains each. */
export type ReloadReason =
  | SignalName
  | 'consent'
  | 'document_head'
  | 'document_headers'
  | 'error'
  | 'excluded'
  | 'library'
  | 'missing_signals'
  | 'needs_document'
  | 'not_html'
  | 'redirect'
  | 'request_failed'
  | 'script_conflict'
  | 'script_failed'
  | 'script_policy'
  | 'service_worker'
  | 'stalled'
  | 'stylesheet_failed'
  | 'timed_refresh'
  | 'unload_guard'
  | 'unsaved_work'
  | 'visit_control'
  | 'zoom';
