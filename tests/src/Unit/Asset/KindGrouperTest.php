<?php

declare(strict_types=1);

namespace Drupal\Tests\refreshless\Unit\Asset;

use Drupal\Core\Asset\AssetCollectionGrouperInterface;
use Drupal\refreshless\Asset\KindGrouper;
use Drupal\Tests\UnitTestCase;
use PHPUnit\Framework\Attributes\Group;

/**
 * Tests the splitting of aggregates.
 */
#[Group('refreshless')]
final class KindGrouperTest extends UnitTestCase {

  /**
   * A piece is not named by the libraries of the whole, as later versions of core name a group.
   */
  public function testGroupOfLibraries(): void {
    $inner = $this->createStub(AssetCollectionGrouperInterface::class);
    $inner->method('group')->willReturn([
      ['type' => 'file', 'libraries' => ['a/a'], 'items' => [['data' => 'a.js']]],
    ]);
    [$piece] = (new KindGrouper($inner))->group([]);
    $this->assertSame('file', $piece['type']);
    $this->assertArrayNotHasKey('libraries', $piece);
  }

}
