<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Cache\RefinableCacheableDependencyInterface;
use Drupal\Core\Language\LanguageInterface;
use Drupal\Core\Language\LanguageManagerInterface;
use Drupal\Core\Path\CurrentPathStack;
use Drupal\Core\Path\PathMatcherInterface;
use Symfony\Component\HttpFoundation\RequestStack;

/**
 * Tells whether the current page is on a path list.
 *
 * @internal
 */
final class CurrentPage {

  public function __construct(
    private readonly RequestStack $requestStack,
    private readonly CurrentPathStack $currentPath,
    private readonly PathMatcherInterface $pathMatcher,
    private readonly LanguageManagerInterface $languageManager,
    private readonly PathLists $lists,
  ) {}

  /**
   * Compares the page with a list.
   *
   * @param list<string> $list
   *   The entries, as they are stored.
   * @param \Drupal\Core\Cache\RefinableCacheableDependencyInterface $cacheability
   *   Is given the tags for this page's answer. What is cached for more than one
   *   URL also needs a context, such as ExcludedCacheContext.
   */
  public function matches(array $list, RefinableCacheableDependencyInterface $cacheability = new CacheableMetadata()): bool {
    return $list && $this->lists->has($list, new SystemPath(
      $this->currentPath->getPath($this->requestStack->getMainRequest()),
      $this->languageManager->getCurrentLanguage(LanguageInterface::TYPE_URL)->getId(),
      // Core remembers this answer for the request, so it is asked only if needed.
      str_contains(implode($list), PathPattern::FRONT) && $this->pathMatcher->isFrontPage(),
    ), $cacheability);
  }

}
