<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Symfony\Component\HttpFoundation\Request;

/**
 * Has the scope's script start before all other scripts of a page.
 *
 * It stays in the footer if it can, since in the head it delays the first paint.
 * Otherwise it goes ahead of the stylesheets, and so waits for none. No weight can
 * put it there, since a template prints styles first and can hard-code scripts.
 *
 * @internal
 */
final class ScopeFirst {

  /**
   * The script's tag. Its library gives it the attribute.
   */
  private const TAG = '~<script\s[^<>]*?\bdata-refreshless-scope\b[^<>]*+></script>\n?~';

  /**
   * The rest of a tag with only core's two scripts for the head, which need no watching.
   *
   * They mark the root for good, and every toolbar user has them.
   */
  private const ROOT_MARKERS = '(?=[^<>]*?\sdata-refreshless-lasting="core")[^<>]*?\s(?:src|data-refreshless-files)="(?:[^\s"?]*/(?:touchevents-test|toolbar\.anti-flicker)\.js\?[^\s"]*+ ?)++"';

  /**
   * The start of any other script but JSON, such as the settings.
   */
  private const CODE = '~<script(?![^<>]*?\stype="application/(?:ld\+)?json")(?!' . self::ROOT_MARKERS . ')~i';

  /**
   * Moves the tag into the head, if another script may come before it.
   */
  public static function move(string $html, Request $request): string {
    if (!preg_match(self::TAG, $html, $match, PREG_OFFSET_CAPTURE)) {
      return $html;
    }
    [$scope, $scopeStart] = $match[0];
    // A CDN may add scripts anywhere, after the page has left us.
    $isBehindCdn = $request->headers->has('CDN-Loop') || $request->headers->has('Via');
    if (!$isBehindCdn && preg_match(self::CODE, substr($html, 0, $scopeStart)) === 0) {
      return $html;
    }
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
