<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

/**
 * A page's path as the router sees it: decoded, with no language prefix or alias.
 *
 * @internal
 */
final class SystemPath {

  public function __construct(
    public readonly string $path,
    public readonly string $langcode,
    public readonly bool $isFront,
  ) {}

}
