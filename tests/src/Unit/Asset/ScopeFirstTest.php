<?php

declare(strict_types=1);

namespace Drupal\Tests\refreshless\Unit\Asset;

use Drupal\refreshless\Asset\ScopeFirst;
use Drupal\Tests\UnitTestCase;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;
use Symfony\Component\HttpFoundation\Request;

/**
 * Tests where the scope's script is put.
 */
#[Group('refreshless')]
final class ScopeFirstTest extends UnitTestCase {

  /**
   * It stays where it is the first script, or else leads the head's assets.
   */
  #[DataProvider('pages')]
  public function testMove(string $before, string $after, array $server = []): void {
    $request = Request::create('/', server: $server);
    $tag = '<script src="/scope.js" data-refreshless-scope></script>';
    $this->assertSame(str_replace('§', $tag, $after), ScopeFirst::move(str_replace('§', $tag, $before), $request));
  }

  /**
   * Provides pages before and after, with § for the script, and request headers.
   */
  public static function pages(): array {
    return [
      ['<meta charset="utf-8"><link rel="icon"><link rel="stylesheet"><script></script></head>§', '<meta charset="utf-8"><link rel="icon">§<link rel="stylesheet"><script></script></head>'],
      ['<script>a</script><meta charset="utf-8"><style></style>§</head>', '<meta charset="utf-8">§<script>a</script><style></style></head>'],
      ['<!-- <script> --><noscript><style></style></noscript></head>§', '<!-- <script> --><noscript><style></style></noscript>§</head>'],
      ['<head></head><body><SCRIPT></SCRIPT>§', '<head>§</head><body><SCRIPT></SCRIPT>'],
      ['<head></head><script data-type="application/json"></script>§', '<head>§</head><script data-type="application/json"></script>'],
      ['<head><style></style></head>', '<head><style></style></head>'],
      ['<style></style></head>§<script></script>', '<style></style></head>§<script></script>'],
      ['<script type="application/ld+json"></script></head>§', '<script type="application/ld+json"></script></head>§'],
      ['<script data-refreshless-lasting="core" data-refreshless-files="/touchevents-test.js?1 /jquery.js?1"></script></head>§', '§<script data-refreshless-lasting="core" data-refreshless-files="/touchevents-test.js?1 /jquery.js?1"></script></head>'],
      ['<script src="/theme/touchevents-test.js?1"></script></head>§', '§<script src="/theme/touchevents-test.js?1"></script></head>'],
      ['<style></style></head>§', '§<style></style></head>', ['HTTP_CDN_LOOP' => 'cloudflare']],
      ['<style></style></head>§', '§<style></style></head>', ['HTTP_VIA' => '1.1 varnish']],
    ];
  }

}
