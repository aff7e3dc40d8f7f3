<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Cache\RefinableCacheableDependencyInterface;
use Drupal\path_alias\AliasManagerInterface;

/**
 * Tells whether a page is on a path list, by its path or its alias.
 *
 * @internal
 */
final class PathLists {

  public function __construct(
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
   * Compares a page's language, system path and alias with a list.
   *
   * @param list<string> $list
   *   The entries, as they are stored.
   * @param \Drupal\refreshless\Path\SystemPath $page
   *   The page.
   * @param \Drupal\Core\Cache\RefinableCacheableDependencyInterface $cacheability
   *   Is given the tags for this page's answer.
   */
  public function has(array $list, SystemPath $page, RefinableCacheableDependencyInterface $cacheability = new CacheableMetadata()): bool {
    $holds = static fn (ListEntry $entry): bool => $entry->langcode === NULL || $entry->langcode === $page->langcode;
    $patterns = array_column(array_filter(array_map(ListEntry::fromStored(...), $list), $holds), 'pattern');
    if (in_array(PathPattern::FRONT, $patterns, TRUE)) {
      $cacheability->addCacheTags(['config:system.site']);
      if ($page->isFront) {
        return TRUE;
      }
    }
    $patterns = array_diff($patterns, [PathPattern::FRONT]);
    if (!$patterns) {
      return FALSE;
    }

    if (PathPattern::matchesAny($patterns, $page->path)) {
      return TRUE;
    }
    $cacheability->addCacheTags([self::aliasTag($page->path)]);
    return PathPattern::matchesAny($patterns, $this->aliasManager?->getAliasByPath($page->path, $page->langcode) ?? $page->path);
  }

}
