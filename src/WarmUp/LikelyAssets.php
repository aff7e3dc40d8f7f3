<?php

declare(strict_types=1);

namespace Drupal\refreshless\WarmUp;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\Core\Cache\CacheBackendInterface;
use Drupal\Core\Cache\CacheTagsInvalidatorInterface;
use Symfony\Component\DependencyInjection\Attribute\Autowire;

/**
 * Remembers the CSS aggregates of recent pages, for clients to fetch when idle.
 *
 * @internal
 */
final class LikelyAssets {

  private const SIZE = 12;

  /**
   * How long a full list stays unchanged, or a varied site would keep writing it.
   */
  private const REST_SECONDS = 600;

  public function __construct(
    #[Autowire(service: 'cache.data')]
    private readonly CacheBackendInterface $cache,
    private readonly CacheTagsInvalidatorInterface $invalidator,
    private readonly TimeInterface $time,
  ) {}

  /**
   * Names the list for pages with these signals.
   *
   * Other visitors cannot guess the name, since the permissions hash is secret.
   *
   * @param array<string, string> $signals
   *   A page's signals.
   */
  public static function listFor(array $signals): string {
    $shared = array_intersect_key($signals, array_flip(['theme', 'asset_query_string', 'permissions_hash', 'language']));
    return substr(hash('sha256', implode(' ', $shared)), 0, 32);
  }

  /**
   * Returns a list's cache tag, which is also the ID of its cache item.
   */
  public static function tagOf(string $list): string {
    return "refreshless_stylesheets:$list";
  }

  /**
   * Returns a list's URLs, the newest last.
   *
   * @return list<string>
   *   The URLs.
   */
  public function get(string $list): array {
    return array_values($this->read($list)['urls']);
  }

  /**
   * Adds a page's aggregates to a list, in the place of the oldest.
   *
   * @param string $list
   *   The list's name.
   * @param array<string, string> $urls
   *   The URLs, by file name.
   */
  public function note(string $list, array $urls): void {
    ['urls' => $known, 'changed' => $changed] = $this->read($list);
    $now = $this->time->getRequestTime();
    $isResting = count($known) >= self::SIZE && $now - $changed < self::REST_SECONDS;
    if ($isResting || !array_diff_key($urls, $known)) {
      return;
    }
    $this->cache->set(self::tagOf($list), ['urls' => array_slice($known + $urls, -self::SIZE), 'changed' => $now], tags: ['library_info']);
    $this->invalidator->invalidateTags([self::tagOf($list)]);
  }

  /**
   * Reads a list.
   *
   * @return array{urls: array<string, string>, changed: int}
   *   Its URLs by file name, and when they last changed.
   */
  private function read(string $list): array {
    return $this->cache->get(self::tagOf($list))->data ?? ['urls' => [], 'changed' => 0];
  }

}
