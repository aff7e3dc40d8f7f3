<?php

declare(strict_types=1);

namespace Drupal\refreshless\WarmUp;

use Drupal\Core\Cache\CacheableJsonResponse;

/**
 * Tells js/src/prefetch/warm-up.ts which stylesheets to fetch.
 *
 * @internal
 */
final class LikelyStylesheetsController {

  public function __construct(
    private readonly LikelyAssets $stylesheets,
  ) {}

  /**
   * Answers with a list's URLs.
   *
   * The page's stamp only names the list, since the page is cached for longer.
   */
  public function __invoke(string $list): CacheableJsonResponse {
    $response = new CacheableJsonResponse($this->stylesheets->get($list));
    $response->getCacheableMetadata()->addCacheTags([LikelyAssets::tagOf($list), 'library_info']);
    return $response;
  }

}
