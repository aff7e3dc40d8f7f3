<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

/**
 * Compares paths with patterns, in which only `*` has a meaning.
 *
 * @internal
 */
final class PathPattern {

  public const FRONT = '<front>';

  /**
   * Folds a decoded path: gives it the one spelling in which paths are compared.
   */
  public static function fold(string $path): string {
    // Without the intl extension, Drupal brings a polyfill.
    $path = mb_strtolower(\Normalizer::normalize($path) ?: $path);
    return '/' . implode('/', array_filter(explode('/', $path), static fn (string $segment): bool => $segment !== ''));
  }

  /**
   * Tells whether a path, in any spelling, matches one of some folded patterns.
   *
   * @param array<string> $patterns
   *   The patterns.
   * @param string $path
   *   The decoded path.
   */
  public static function matchesAny(array $patterns, string $path): bool {
    $folded = self::fold($path);
    return (bool) array_filter($patterns, static fn (string $pattern): bool => self::matches($pattern, $folded));
  }

  /**
   * Tells whether a folded path matches a folded pattern.
   */
  public static function matches(string $pattern, string $path): bool {
    $parts = explode('*', $pattern);
    $first = array_shift($parts);
    $last = array_pop($parts);
    if ($last === NULL || !str_starts_with($path, $first)) {
      return $path === $pattern;
    }
    $offset = strlen($first);
    foreach ($parts as $part) {
      $position = strpos($path, $part, $offset);
      if ($position === FALSE) {
        return FALSE;
      }
      $offset = $position + strlen($part);
    }
    return str_ends_with(substr($path, $offset), $last);
  }

}
