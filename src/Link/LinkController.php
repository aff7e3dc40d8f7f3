<?php

declare(strict_types=1);

namespace Drupal\refreshless\Link;

use Drupal\Core\Cache\CacheableJsonResponse;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpKernel\Exception\BadRequestHttpException;

/**
 * Gives the voucher for a link that its page's stamp does not have.
 *
 * Such a link came by BigPipe, Ajax or a script, or is a redirect's target.
 *
 * @internal
 */
final class LinkController {

  public function __construct(
    private readonly Vouchers $vouchers,
  ) {}

  /**
   * Answers for the path in the query, alike for all users.
   *
   * The answer names its path, so a cache that ignores queries misleads no client.
   */
  public function __invoke(Request $request): CacheableJsonResponse {
    $path = $request->query->getString('path');
    if (!preg_match('~^/[!-\~]*$~D', $path) || strlen($path) > LinkedPaths::LONGEST) {
      throw new BadRequestHttpException(sprintf('The query needs a path that begins with a slash, is percent-encoded, and has at most %d bytes.', LinkedPaths::LONGEST));
    }
    $response = new CacheableJsonResponse($this->vouchers->for([$path], $request, compare: FALSE));
    $response->getCacheableMetadata()
      ->addCacheContexts(['url.query_args:path', 'url.site', 'languages:language_url'])
      ->addCacheTags([...LinkTargets::CACHE_TAGS, 'route_match']);
    return $response;
  }

}
