<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

use Drupal\Core\StringTranslation\TranslatableMarkup;

/**
 * Turns a path, as people type or paste it, into a pattern.
 *
 * @internal
 */
final class PathReader {

  public const MAX_LENGTH = 255;

  /**
   * @param string $host
   *   The site's host name.
   * @param string $basePath
   *   Its base path, without a slash at the end.
   * @param list<string> $languagePrefixes
   *   The path prefixes of its languages.
   */
  public function __construct(
    private readonly string $host,
    private readonly string $basePath,
    private readonly array $languagePrefixes,
  ) {}

  /**
   * Returns the pattern for a trimmed line, or what is wrong with it.
   */
  public function read(string $line): string|TranslatableMarkup {
    if (strcasecmp(trim($line, '/'), PathPattern::FRONT) === 0) {
      return PathPattern::FRONT;
    }
    if (preg_match('~[\s,;]\s*(/|https?:)~i', $line)) {
      return new TranslatableMarkup('Put each path on a line of its own.');
    }

    $path = $this->withoutSite($line);
    if ($path === NULL) {
      return new TranslatableMarkup('This is not an address on this site.');
    }
    $path = rawurldecode(substr($path, 0, strcspn($path, '?#')));
    if ($path === '' || !mb_check_encoding($path, 'UTF-8') || preg_match('~[\p{Cc}<>\\\\]|^\^|\$$|(^|/)\.\.?(/|$)~u', $path)) {
      return new TranslatableMarkup('This is not a path. Besides &lt;front&gt;, only * has a special meaning.');
    }

    $path = self::withoutPrefix(PathPattern::fold($path), ['index.php']);
    $path = self::withoutPrefix($path, $this->languagePrefixes);
    if (mb_strlen($path) > self::MAX_LENGTH) {
      return new TranslatableMarkup('A path can have @count characters at most.', ['@count' => self::MAX_LENGTH]);
    }
    return $path === '/' ? PathPattern::FRONT : $path;
  }

  /**
   * Takes off a URL's host and base path. Returns NULL for another site's.
   */
  private function withoutSite(string $line): ?string {
    $bare = static fn (string $host): string => (string) preg_replace('/^www\.|:\d+$/', '', strtolower($host));
    preg_match('~^((?:[a-z][a-z0-9+.-]*:)?//)?([^/?#]*)(.*)$~is', $line, $parts);
    [, $scheme, $host, $rest] = $parts + ['', '', '', ''];
    if ($host !== '' && $bare($host) === $bare($this->host) && preg_match('~^(https?:)?(//)?$~i', $scheme)) {
      return str_starts_with(strtolower("$rest/"), strtolower("$this->basePath/")) ? '/' . substr($rest, strlen($this->basePath)) : NULL;
    }
    if ($scheme !== '' || preg_match('/^(www\.|[a-z]+:)/i', $line)) {
      return NULL;
    }
    // A path that was copied from a link has the base path in it.
    return $this->basePath !== '' && stripos("$line/", "$this->basePath/") === 0 ? '/' . substr($line, strlen($this->basePath)) : $line;
  }

  /**
   * Takes off a folded path's first segment, if it is one of those given.
   *
   * @param string $path
   *   The path.
   * @param list<string> $prefixes
   *   The segments.
   */
  private static function withoutPrefix(string $path, array $prefixes): string {
    [, $first, $rest] = explode('/', $path, 3) + ['', '', ''];
    return $first !== '' && in_array($first, array_map(mb_strtolower(...), $prefixes), TRUE) ? "/$rest" : $path;
  }

}
