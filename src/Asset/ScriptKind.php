<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

/**
 * How long a script's effects stay. An aggregate holds scripts of one kind.
 *
 * @internal
 */
enum ScriptKind: string {

  // Ours, and core's that we cover. It runs once per document.
  case Core = 'core';

  // A site's script that runs once per document.
  case Lasting = 'lasting';

  // It runs on each page, and is undone when the page is left.
  case Page = 'page';

  /**
   * Tells the kind from the reasons that LastingReasons has found.
   *
   * @param list<string> $reasons
   *   Why a script lasts.
   */
  public static function fromReasons(array $reasons): self {
    return match ($reasons) {
      [] => self::Page,
      [self::Core->value] => self::Core,
      default => self::Lasting,
    };
  }

  /**
   * Tells a script's kind. One that came after our hook_js_alter() is a page script.
   *
   * @param array<string, mixed> $script
   *   The script's options.
   */
  public static function of(array $script): self {
    return self::fromReasons($script[LibraryDeclaration::KEY]['reasons'] ?? []);
  }

}
