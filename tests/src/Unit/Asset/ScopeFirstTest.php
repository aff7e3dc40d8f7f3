<?php

declare(strict_types=1);

namespace Drupal\Tests\refreshless\Unit\Asset;

use Drupal\refreshless\Asset\ScopeFirst;
use Drupal\Tests\UnitTestCase;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;

/**
 * Tests where the scope's script is put.
 */
#[Group('refreshless')]
final class ScopeFirstTest extends UnitTestCase {

  /**
   * It comes before the first script or style, and after the charset.
   */
  #[DataProvider('pages')]
  public function testMove(string $before, string $after): void {
    $tag = '<script src="/scope.js" data-refreshless-scope></script>';
    $this->assertSame(str_replace('§', $tag, $after), ScopeFirst::move(str_replace('§', $tag, $before)));
  }

  /**
   * Provides pages before and after, with § for the script.
   */
  public static function pages(): array {
    return [
      ['<meta charset="utf-8"><link rel="icon"><link rel="stylesheet">§</head>', '<meta charset="utf-8"><link rel="icon">§<link rel="stylesheet"></head>'],
      ['<script>a</script><meta charset="utf-8"><style></style>§</head>', '<meta charset="utf-8">§<script>a</script><style></style></head>'],
      ['<!-- <script> --><noscript><style></style></noscript>§</head>', '<!-- <script> --><noscript><style></style></noscript>§</head>'],
      ['<head></head><body><script></script>§', '<head>§</head><body><script></script>'],
      ['<head><style></style></head>', '<head><style></style></head>'],
    ];
  }

}
