<?php

declare(strict_types=1);

namespace Drupal\refreshless\WarmUp;

use Drupal\Core\Cache\CacheableJsonResponse;
use Symfony\Component\HttpFoundation\Request;

/**
 * Tells js/src/prefetch/warm-up.ts which stylesheets and scripts to fetch.
 *
 * @internal
 */
final class LikelyStylesheetsController {

  public function __construct(
    private readonly LikelyAssets $assets,
  ) {}

  /**
   * Answers with a list's stylesheets, and with its scripts if the query asks for them.
   *
   * The page's stamp only names the list, since the page is cached for longer.
   * Clients of an earlier release send no query, and expect the stylesheets alone.
   */
  public function __invoke(string $list, Request $request): CacheableJsonResponse {
    ['stylesheets' => $stylesheets, 'scripts' => $scripts] = $this->assets->get($list);
    $response = $request->query->get('scripts') === '1'
      ? new CacheableJsonResponse(json_encode(['stylesheets' => $stylesheets] + ScriptTable::of($scripts), JSON_UNESCAPED_SLASHES | JSON_THROW_ON_ERROR), json: TRUE)
      : new CacheableJsonResponse($stylesheets);
    $response->getCacheableMetadata()
      ->addCacheContexts(['url.query_args:scripts'])
      ->addCacheTags([LikelyAssets::tagOf($list), 'library_info']);
    return $response;
  }

}
