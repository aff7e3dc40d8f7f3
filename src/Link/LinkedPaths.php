<?php

declare(strict_types=1);

namespace Drupal\refreshless\Link;

use Drupal\Component\Utility\Html;
use Symfony\Component\HttpFoundation\Request;

/**
 * Finds the paths on this origin that a page links to.
 *
 * Each path is spelled as a browser spells it in `URL.pathname`, which is how the
 * client looks it up. A path that is missed here, or spelled otherwise, only
 * costs the client a question. See LinkController.
 *
 * @internal
 */
final class LinkedPaths {

  /**
   * The most paths that a page's head lists.
   */
  public const MOST = 300;

  /**
   * The most bytes that a path may have.
   */
  public const LONGEST = 1000;

  /**
   * Returns the page's own path, and then those of its links.
   *
   * @return list<string>
   *   The paths, each once.
   */
  public static function in(string $html, Request $request): array {
    $origin = preg_quote($request->getSchemeAndHttpHost(), '~');
    preg_match_all('~<a\s[^<>]*?(?<=\s)href=(["\'])(?:' . $origin . ')?(/(?!/)(?:(?!\1)[^?#<>])*+)~i', $html, $links);
    $paths = array_unique([explode('?', $request->getRequestUri())[0], ...$links[2]]);
    $encode = static fn (string $path): string => (string) preg_replace_callback(
      '/[ \x80-\xFF]+/',
      static fn (array $match): string => rawurlencode($match[0]),
      Html::decodeEntities($path),
    );
    return array_values(array_filter(array_map($encode, array_slice($paths, 0, self::MOST)), static fn (string $path): bool => strlen($path) <= self::LONGEST));
  }

}
