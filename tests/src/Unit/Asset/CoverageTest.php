<?php

declare(strict_types=1);

namespace Drupal\Tests\refreshless\Unit\Asset;

use Drupal\Core\Extension\ExtensionPathResolver;
use Drupal\refreshless\Asset\Coverage;
use Drupal\Tests\UnitTestCase;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;

/**
 * Tests which files are ours, or covered.
 */
#[Group('refreshless')]
final class CoverageTest extends UnitTestCase {

  /**
   * Only listed parts of core are covered.
   */
  #[DataProvider('files')]
  public function testHasFile(bool $expected, string $path): void {
    $paths = $this->createStub(ExtensionPathResolver::class);
    $paths->method('getPath')->willReturn('modules/refreshless');
    $this->assertSame($expected, (new Coverage($paths))->hasFile($path));
  }

  /**
   * Provides paths.
   */
  public static function files(): array {
    return [
      [TRUE, 'core/misc/drupal.js'],
      [TRUE, 'core/modules/views_ui/js/ajax.js'],
      [TRUE, 'core/../core/profiles/demo_umami/themes/umami/components/a/a.js'],
      [TRUE, 'modules/refreshless/js/dist/adapters/ajax.js'],
      [TRUE, 'modules/refreshless/modules/refreshless_debug/js/dist/refreshless_debug.js'],
      [FALSE, 'core/themes/default_admin/js/a.js'],
      [FALSE, 'core/modules/views_next/a.js'],
      [FALSE, 'core/modules/system/tests/modules/a/a.js'],
      [FALSE, 'core/misc/../../themes/a/a.js'],
      [FALSE, 'modules/refreshless/tests/modules/a/js/dist/a.js'],
    ];
  }

}
