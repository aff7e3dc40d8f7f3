import type { TestSite } from './site.ts';

/** Creates "Article 1" and so on, each with a text longer than the window. */
export function createArticles(site: TestSite, count: number) {
  return site.php(`for ($n = 1; $n <= ${count}; $n++) {
    \\Drupal\\node\\Entity\\Node::create([
      'type' => 'article', 'title' => "Article $n", 'uid' => 1, 'promote' => 1, 'created' => time() - 1000 + $n, 'changed' => time() - 1000 + $n,
      'body' => ['value' => str_repeat('<p>Text.</p>', 40), 'format' => 'basic_html'],
    ])->save();
  }`);
}

/** Gives the list of content three articles, and an Ajax pager that shows one at a time. */
export async function pageContentByAjax(site: TestSite) {
  await createArticles(site, 3);
  await site.configure('views.view.content', {
    'display.default.display_options.use_ajax': true,
    'display.default.display_options.pager.options.items_per_page': 1,
  });
}
