<?php

declare(strict_types=1);

namespace Drupal\Tests\refreshless\Unit\Prefetch;

use Drupal\refreshless\Prefetch\Housekeeping;
use Drupal\Tests\UnitTestCase;
use PHPUnit\Framework\Attributes\Group;

/**
 * Tests which statements a request ahead of a click may run.
 */
#[Group('refreshless')]
final class HousekeepingTest extends UnitTestCase {

  /**
   * Writes are recognized as each driver spells them, with a table prefix too.
   */
  public function testTables(): void {
    $statements = [
      'INSERT INTO "%s" ("a") VALUES (:a) ON DUPLICATE KEY UPDATE "a" = VALUES("a")',
      'INSERT OR REPLACE INTO "main"."%s" (a) VALUES (?)',
      "/* A comment. */ update\n`%s` SET a = 1",
      'DELETE FROM "public"."%s" WHERE a = 1',
      'TRUNCATE %s',
    ];
    foreach ($statements as $sql) {
      foreach (['cache_render' => TRUE, 'watchdog' => TRUE, 'history' => FALSE, 'my_cache_marks' => FALSE] as $table => $expected) {
        foreach (['', 'site_'] as $prefix) {
          $this->assertSame($expected, Housekeeping::covers(sprintf($sql, $prefix . $table), [], $prefix), "$sql $prefix$table");
        }
      }
    }
    $this->assertTrue(Housekeeping::covers('SELECT 1 FROM "history" FOR UPDATE', [], ''));
  }

  /**
   * In the key-value stores, the key decides.
   */
  public function testKeys(): void {
    $covers = static fn (string $key): bool => Housekeeping::covers('UPDATE "key_value" SET value = :a WHERE name = :b AND collection = :c', [1, $key, 'state'], '');
    $this->assertSame([TRUE, FALSE], [$covers('system.javascript_parsed'), $covers('my_module.views')]);
  }

}
