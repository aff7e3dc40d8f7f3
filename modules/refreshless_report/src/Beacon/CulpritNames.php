<?php

declare(strict_types=1);

namespace Drupal\refreshless_report\Beacon;

use Drupal\Core\Asset\LibraryDiscoveryInterface;
use Drupal\Core\Cache\Cache;
use Drupal\Core\Cache\CacheBackendInterface;
use Drupal\Core\Extension\ModuleHandlerInterface;
use Drupal\Core\Extension\ThemeHandlerInterface;
use Drupal\Core\File\FileUrlGeneratorInterface;
use Drupal\refreshless_report\Storage\Cause;
use Symfony\Component\DependencyInjection\Attribute\Autowire;

/**
 * Names the libraries of the scripts that a browser blames.
 *
 * @internal
 */
final class CulpritNames {

  private const CACHE_ID = 'refreshless_report.libraries';

  public function __construct(
    private readonly ModuleHandlerInterface $modules,
    private readonly ThemeHandlerInterface $themes,
    private readonly LibraryDiscoveryInterface $libraryDiscovery,
    private readonly FileUrlGeneratorInterface $fileUrlGenerator,
    #[Autowire(service: 'cache.default')]
    private readonly CacheBackendInterface $cache,
  ) {}

  /**
   * Returns a cause's culprit.
   *
   * @param string $files
   *   The URL of a script, or those of an aggregate's files with spaces between
   *   them, or '' for an inline script.
   */
  public function of(string $files): string {
    if ($files === '') {
      return Cause::INLINE;
    }
    $urls = array_map(self::keyOf(...), explode(' ', $files));
    $libraries = array_unique(array_intersect_key($this->librariesByFile(), array_flip($urls)));
    if (!$libraries) {
      // The path of a script from elsewhere may hold a visitor's ID, but its host does not.
      return preg_match('~^(?:https?:)?(//[a-z0-9.-]{1,200})(?:[:/]|$)~Di', $files, $parts) ? strtolower($parts[1]) : '';
    }
    sort($libraries);
    // A long list loses whole names.
    return explode("\n", wordwrap(implode(' ', $libraries), Cause::LONGEST, cut_long_words: TRUE))[0];
  }

  /**
   * Returns the library of each script that the site has.
   *
   * @return array<string, string>
   *   Library names, by keyOf().
   */
  private function librariesByFile(): array {
    if ($cached = $this->cache->get(self::CACHE_ID)) {
      return $cached->data;
    }
    $libraries = [];
    foreach (['core', ...array_keys($this->modules->getModuleList()), ...array_keys($this->themes->listInfo())] as $extension) {
      foreach ($this->librariesOf($extension) as $name => $library) {
        foreach ($library['js'] ?? [] as $script) {
          $url = $script['type'] === 'file' ? $this->fileUrlGenerator->generateString($script['data']) : $script['data'];
          $libraries[self::keyOf($url)] ??= "$extension/$name";
        }
      }
    }
    $this->cache->set(self::CACHE_ID, $libraries, Cache::PERMANENT, ['library_info']);
    return $libraries;
  }

  /**
   * Returns an extension's libraries.
   *
   * @return array<string, array<string, mixed>>
   *   Their definitions, or none if they are broken, as those that no page uses may be.
   */
  private function librariesOf(string $extension): array {
    try {
      return $this->libraryDiscovery->getLibrariesByExtension($extension);
    }
    catch (\RuntimeException | \LogicException) {
      return [];
    }
  }

  /**
   * Returns a script's URL without its query, and without a host that a CDN may have given it.
   */
  private static function keyOf(string $url): string {
    return rawurldecode((string) preg_replace('~^(?:https?:)?//[^/]*(?=/(?:.*/)?(?:core|modules|themes|profiles|libraries|sites)/)|[?#].*~s', '', $url));
  }

}
