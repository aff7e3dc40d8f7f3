/** A CSS aggregate's file name is a hash of its content; its query varies by page. */
const aggregateUrl = /(\/css_[\w-]+\.css)\?[^"]*/;

export function aggregateName(url: string): string | undefined {
  return aggregateUrl.exec(url)?.[1];
}

/** Drops an aggregate's query from a URL or a tag, so that equal content compares equal. */
export function withoutAggregateQuery(text: string): string {
  return text.replace(aggregateUrl, '$1');
}
