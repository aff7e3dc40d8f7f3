<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

/**
 * Moves the scope's script before all other scripts and styles of a page.
 *
 * There it sees every script start, and waits for no stylesheet. No weight can put
 * it there, since a template prints styles first and can hard-code scripts.
 *
 * @internal
 */
final class ScopeFirst {

  /**
   * The script's tag. Its library gives it the attribute.
   */
  private const TAG = '~<script\s[^<>]*?\bdata-refreshless-scope\b[^<>]*+></script>\n?~';

  /**
   * Moves the tag, if a page has it.
   */
  public static function move(string $html): string {
    if (!preg_match(self::TAG, $html, $match, PREG_OFFSET_CAPTURE)) {
      return $html;
    }
    [$scope, $scopeStart] = $match[0];
    $html = substr_replace($html, '', $scopeStart, strlen($scope));
    $place = NULL;
    foreach (HeadTags::of($html) as $start => [$name, $attributes, $tag]) {
      if (HeadTags::isAsset($name, $attributes) || HeadTags::isEnd($name)) {
        $place ??= $start;
      }
      elseif ($name === 'meta' && preg_match('~^\s+charset\s*=~i', $attributes) && $place !== NULL) {
        // Browsers look for the charset only in the first bytes, so it moves along.
        return substr_replace(substr_replace($html, '', $start, strlen($tag)), $tag . $scope, $place, 0);
      }
    }
    return substr_replace($html, $scope, $place ?? $scopeStart, 0);
  }

}
