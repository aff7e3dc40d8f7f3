<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

/**
 * Finds and reads a script's file.
 *
 * @internal
 */
final class ScriptFile {

  /**
   * Resolves each `..`. Core starts the path of a component's file at its own folder.
   */
  public static function normalize(string $path): string {
    do {
      $path = (string) preg_replace('~(?<![^/])(?:(?!\.\./)[^/]+/\.)?\./~', '', $path, 1, $count);
    } while ($count);
    return $path;
  }

  /**
   * Returns a file's content, or NULL if it is not there.
   *
   * @param string $root
   *   Drupal's root.
   * @param string $path
   *   A path from there, or a stream's URI.
   */
  public static function read(string $root, string $path): ?string {
    $file = str_contains($path, '://') ? $path : "$root/$path";
    // A URI whose stream wrapper is missing gives a warning.
    return @is_file($file) ? (string) file_get_contents($file) : NULL;
  }

}
