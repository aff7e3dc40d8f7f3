<?php

declare(strict_types=1);

namespace Drupal\Tests\refreshless\Kernel\WarmUp;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\KernelTests\KernelTestBase;
use Drupal\refreshless\WarmUp\LikelyAssets;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\RunTestsInSeparateProcesses;

/**
 * Tests that the list of likely stylesheets is bounded, and seldom written.
 */
#[Group('refreshless')]
#[RunTestsInSeparateProcesses]
final class LikelyAssetsTest extends KernelTestBase {

  /**
   * Tests that a full list takes in one page every ten minutes.
   */
  public function testFullListRests(): void {
    $now = 1000;
    $time = $this->createStub(TimeInterface::class);
    $time->method('getRequestTime')->willReturnCallback(static function () use (&$now) {
      return $now;
    });
    $stylesheets = new LikelyAssets($this->container->get('cache.data'), $this->container->get('cache_tags.invalidator'), $time);
    $note = static fn (int $number) => $stylesheets->note('list', ["css_$number.css" => "$number"]);

    array_map($note, [1, 2, ...range(2, 13)]);
    $this->assertSame(array_map(strval(...), range(1, 12)), $stylesheets->get('list'));

    $now += 600;
    array_map($note, [12, 13, 14]);
    $this->assertSame(array_map(strval(...), range(2, 13)), $stylesheets->get('list'));
    $this->assertSame([], $stylesheets->get('another'));
  }

}
