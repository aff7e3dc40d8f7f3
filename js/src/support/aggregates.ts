/** A CSS aggregate's file name is a hash of its content; its query varies by page. */
export const aggregateUrl = /(\/css_[\w-]+\.css)\?[^"]*/;

export function aggregateName(url: string): string | undefined {
  return aggregateUrl.exec(url)?.[1];
}
