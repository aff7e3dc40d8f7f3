<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Cache\RefinableCacheableDependencyInterface;
use Drupal\Core\Language\LanguageInterface;
use Drupal\Core\Language\LanguageManagerInterface;
use Drupal\Core\Path\CurrentPathStack;
use Drupal\Core\Path\PathMatcherInterface;
use Drupal\path_alias\AliasManagerInterface;
use Symfony\Component\HttpFoundation\RequestStack;

/**
 * Tells whether the current page is on a path list, by its path or its alias.
 *
 * @internal
 */
final class CurrentPage {

  public function __construct(
    private readonly RequestStack $requestStack,
    private readonly CurrentPathStack $currentPath,
    private readonly PathMatcherInterface $pathMatcher,
    private readonly LanguageManagerInterface $languageManager,
    private readonly ?AliasManagerInterface $aliasManager = NULL,
  ) {}

  /**
   * Returns the cache tag for the aliases of a system path.
   *
   * Core's own tag, route_match, is invalidated by a change to any path's alias.
   */
  public static function aliasTag(string $path): string {
    return 'refreshless_alias:' . hash('xxh64', PathPattern::fold($path));
  }

  /**
   * Compares the page's language, system path and alias with a list.
   *
   * @param list<string> $list
   *   The entries, as they are stored.
   * @param \Drupal\Core\Cache\RefinableCacheableDependencyInterface $cacheability
   *   Is given the tags for this page's answer. What is cached for more than one
   *   URL also needs a context, such as ExcludedPathCacheContext.
   */
  public function matches(array $list, RefinableCacheableDependencyInterface $cacheability = new CacheableMetadata()): bool {
    $patterns = $this->patternsInLanguage($list);
    if (in_array(PathPattern::FRONT, $patterns, TRUE)) {
      $cacheability->addCacheTags(['config:system.site']);
      if ($this->pathMatcher->isFrontPage()) {
        return TRUE;
      }
    }
    $patterns = array_diff($patterns, [PathPattern::FRONT]);
    if (!$patterns) {
      return FALSE;
    }

    $path = $this->currentPath->getPath($this->requestStack->getMainRequest());
    if (PathPattern::matchesAny($patterns, $path)) {
      return TRUE;
    }
    $cacheability->addCacheTags([self::aliasTag($path)]);
    return PathPattern::matchesAny($patterns, $this->aliasManager?->getAliasByPath($path) ?? $path);
  }

  /**
   * Returns a list's patterns as this language's links would spell them.
   *
   * @param list<string> $list
   *   The entries, as they are stored.
   * @param \Drupal\Core\Cache\RefinableCacheableDependencyInterface $cacheability
   *   Is given the tags of the aliases.
   *
   * @return array<string>
   *   The folded patterns, and the aliases of those that are paths.
   */
  public function spellings(array $list, RefinableCacheableDependencyInterface $cacheability): array {
    $spellings = [];
    foreach ($this->patternsInLanguage($list) as $pattern) {
      $spellings[] = $pattern = $pattern === PathPattern::FRONT ? '/' : $pattern;
      if ($this->aliasManager && !str_contains($pattern, '*')) {
        $cacheability->addCacheTags([self::aliasTag($pattern)]);
        $spellings[] = PathPattern::fold($this->aliasManager->getAliasByPath($pattern));
      }
    }
    return array_unique($spellings);
  }

  /**
   * Returns the patterns that hold in the language of the page's address.
   *
   * @param list<string> $list
   *   The entries, as they are stored.
   *
   * @return array<string>
   *   The patterns.
   */
  private function patternsInLanguage(array $list): array {
    $holds = fn (ListEntry $entry): bool => $entry->langcode === NULL
      || $entry->langcode === $this->languageManager->getCurrentLanguage(LanguageInterface::TYPE_URL)->getId();
    return array_column(array_filter(array_map(ListEntry::fromStored(...), $list), $holds), 'pattern');
  }

}
