<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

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
   * Moves the tag into the head, if another script would run before it.
   */
  public static function move(string $html): string {
    if (!preg_match(self::TAG, $html, $match, PREG_OFFSET_CAPTURE)) {
      return $html;
    }
    [$scope, $scopeStart] = $match[0];
    if (!EarlyScripts::areIn(substr($html, 0, $scopeStart))) {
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

  /**
   * Gives a Link header that has the browser ask for the script at once.
   *
   * Asked for with the stylesheets, it would be sent after them, and the
   * parser would wait. There is none for a tag that a preload might not match.
   */
  public static function preload(string $html): ?string {
    return preg_match(self::TAG, $html, $tag)
      && !preg_match('~\s(?:nonce|integrity|crossorigin)\b~i', $tag[0])
      && preg_match('~\ssrc="(/(?!/)[\w./%?=-]++)"~', $tag[0], $src)
      ? "<$src[1]>; rel=preload; as=script"
      : NULL;
  }

}
