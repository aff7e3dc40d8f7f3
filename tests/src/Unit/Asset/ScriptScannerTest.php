<?php

declare(strict_types=1);

namespace Drupal\Tests\refreshless\Unit\Asset;

use Drupal\refreshless\Asset\ScriptScanner;
use Drupal\Tests\UnitTestCase;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;

/**
 * Tests what is read from scripts.
 */
#[Group('refreshless')]
final class ScriptScannerTest extends UnitTestCase {

  /**
   * Definitions count, also minified. Uses do not.
   */
  public function testBehaviors(): void {
    $source = 'Drupal.behaviors.one = {}; e.behaviors.two={}; Drupal.behaviors.three.attach(); if (Drupal.behaviors.four === x) {}';
    $this->assertSame(['one', 'two'], ScriptScanner::scan($source, 'modules/a.js', FALSE)['behaviors']);
  }

  /**
   * Scripts that start once for each document need full loads.
   */
  #[DataProvider('scripts')]
  public function testFullLoad(string $expected, string $source, string $path = 'themes/a.js', bool $minified = FALSE): void {
    $this->assertSame($expected, ScriptScanner::scan($source, $path, $minified)['full_load']);
  }

  /**
   * Provides scripts.
   */
  public static function scripts(): array {
    $waits = 'document.addEventListener("DOMContentLoaded", go);';
    return [
      'waits' => ['enter leave', $waits],
      'waits, minified' => ['enter leave', $waits, 'themes/a.js', TRUE],
      'waits, in a component' => ['enter leave', $waits, 'core/../themes/a/a.js'],
      'waits, in core' => ['', $waits, 'core/misc/a.js'],
      'load' => ['enter leave', "window.addEventListener('load', go)"],
      'jQuery load' => ['enter leave', "$(window).on('load', go)"],
      'onload' => ['enter leave', 'window.onload = go'],
      'write' => ['enter leave', 'document.write("a")'],
      'checks the state' => ['leave', "if (document.readyState === 'loading') $waits"],
      'ready' => ['leave', '$(document).ready(go)'],
      'short ready' => ['leave', 'jQuery(($) => go())'],
      'ready, in a behaviour' => ['', 'Drupal.behaviors.a = { attach() { $(document).ready(go) } }'],
      'ready, in a plugin' => ['', '$(document).ready(go)', 'libraries/a/a.js'],
      'image load' => ['', "image.addEventListener('load', go)"],
      'a mention' => ['', '// No need for DOMContentLoaded here.'],
    ];
  }

}
