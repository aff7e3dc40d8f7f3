<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Cache\RefinableCacheableDependencyInterface;
use Drupal\Core\Database\Connection;
use Drupal\Core\Language\LanguageInterface;
use Drupal\Core\Language\LanguageManagerInterface;
use Drupal\path_alias\AliasManagerInterface;

/**
 * Tells whether a page is on a path list, by its path or its alias.
 *
 * @internal
 */
final class PathLists {

  public function __construct(
    private readonly LanguageManagerInterface $languageManager,
    private readonly Connection $database,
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
   * Compares a page's language, system path and aliases with a list.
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
    $entries = array_filter(array_map(ListEntry::fromStored(...), $list), $holds);
    $patterns = array_column($entries, 'pattern');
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
    if (PathPattern::matchesAny($patterns, $this->aliasManager?->getAliasByPath($page->path, $page->langcode) ?? $page->path)) {
      return TRUE;
    }
    $inAnyLanguage = array_column(array_filter($entries, static fn (ListEntry $entry): bool => $entry->langcode === NULL), 'pattern');
    return $inAnyLanguage && array_filter($this->translatedAliases($page), static fn (string $alias): bool => PathPattern::matchesAny($inAnyLanguage, $alias));
  }

  /**
   * Returns the aliases that a page has in the site's other languages.
   *
   * The alias manager would take a query for each language, for each link of a page.
   *
   * @return array<string>
   *   The newest alias in each language, which is the one that Drupal links to.
   */
  private function translatedAliases(SystemPath $page): array {
    $others = array_diff(array_keys($this->languageManager->getLanguages()), [$page->langcode]);
    if (!$others || !$this->aliasManager) {
      return [];
    }
    return $this->database->query('SELECT [langcode], [alias] FROM {path_alias} WHERE [path] = :path AND [langcode] IN (:others[]) AND [status] = 1 ORDER BY [id]', [
      ':path' => $page->path,
      ':others[]' => [...$others, LanguageInterface::LANGCODE_NOT_SPECIFIED],
    ])?->fetchAllKeyed() ?? [];
  }

}
