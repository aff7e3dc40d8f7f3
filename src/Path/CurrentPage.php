<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

use Drupal\Core\Cache\RefinableCacheableDependencyInterface;
use Drupal\Core\Path\CurrentPathStack;
use Drupal\Core\Path\PathMatcherInterface;
use Drupal\path_alias\AliasManagerInterface;
use Symfony\Component\HttpFoundation\RequestStack;

/**
 * Tells whether the current page is on a list, under any of its names.
 *
 * @internal
 */
final class CurrentPage {

  public function __construct(
    private readonly RequestStack $requestStack,
    private readonly CurrentPathStack $currentPath,
    private readonly PathMatcherInterface $pathMatcher,
    private readonly ?AliasManagerInterface $aliasManager = NULL,
  ) {}

  /**
   * Compares the page's system path and its alias with patterns.
   *
   * @param list<string> $patterns
   *   The patterns.
   * @param \Drupal\Core\Cache\RefinableCacheableDependencyInterface $cacheability
   *   Is given what the answer depends on.
   */
  public function matches(array $patterns, RefinableCacheableDependencyInterface $cacheability): bool {
    if (!$patterns) {
      return FALSE;
    }
    // Core invalidates route_match when an alias changes.
    $cacheability->addCacheContexts(['url.path'])->addCacheTags(['route_match', 'config:system.site']);
    if (in_array(PathPattern::FRONT, $patterns, TRUE) && $this->pathMatcher->isFrontPage()) {
      return TRUE;
    }

    $path = $this->currentPath->getPath($this->requestStack->getMainRequest());
    $names = array_map(PathPattern::fold(...), [$path, $this->aliasManager?->getAliasByPath($path) ?? $path]);
    foreach (array_map(PathPattern::fold(...), $patterns) as $pattern) {
      if (PathPattern::matches($pattern, $names[0]) || PathPattern::matches($pattern, $names[1])) {
        return TRUE;
      }
    }
    return FALSE;
  }

}
