<?php

declare(strict_types=1);

namespace Drupal\Tests\refreshless\Unit;

use Drupal\Core\DependencyInjection\ContainerBuilder;
use Drupal\refreshless\Form\LineList;
use Drupal\refreshless\Path\PathPattern;
use Drupal\refreshless\Path\PathReader;
use Drupal\Tests\UnitTestCase;
use PHPUnit\Framework\Attributes\DataProvider;
use PHPUnit\Framework\Attributes\Group;

/**
 * Tests the reading and matching of path lists.
 */
#[Group('refreshless')]
final class PathListTest extends UnitTestCase {

  /**
   * Reads a list for a site in a sub-folder, in two languages.
   */
  private function read(string $text): LineList {
    $container = new ContainerBuilder();
    $container->set('string_translation', $this->getStringTranslationStub());
    \Drupal::setContainer($container);
    return new LineList($text, (new PathReader('example.com', '/site', ['', 'es']))->read(...));
  }

  /**
   * Each way of typing a path gives the same pattern.
   */
  #[DataProvider('spellings')]
  public function testSpellings(string $expected, string ...$spellings): void {
    foreach ($spellings as $spelling) {
      $list = $this->read("\u{FEFF}\r\n \t$spelling\u{A0}\u{200B} \r\r\n\n$spelling");
      $this->assertSame([[$expected], NULL], [$list->items, $list->error], $spelling);
    }
  }

  /**
   * Provides a pattern, and ways to type it.
   */
  public static function spellings(): array {
    return [
      ['/shop/cart', 'shop/cart', '/Shop//CART/', '/es/shop/cart', '/site/shop/cart', '/index.php/es/shop/cart', '/shop/cart?a=1#b'],
      ['/shop/cart', 'https://example.com/site/shop/cart', 'HTTP://WWW.Example.com:8080/site/es/shop/cart/', 'example.com/site/shop/cart', '//example.com/site/shop/cart'],
      ['/café au lait', '/CAFÉ au lait', '/caf%C3%A9%20au%20lait', "/cafe\u{301} au lait"],
      ['<front>', '<front>', '<FRONT>', '/<front>', '/', '/es', 'https://example.com/site', 'https://example.com/site/es/'],
      ['/*', '*', '/*', '/es/*'],
      ['/estate/a.b+(c)', 'estate/a.b+(c)'],
    ];
  }

  /**
   * What cannot be understood is named, with its line.
   */
  #[DataProvider('mistakes')]
  public function testMistakes(string $line, string $problem): void {
    $this->assertMatchesRegularExpression("/^Line 3, .*$problem/", (string) $this->read("/fine\r\n\r\n$line")->error);
  }

  /**
   * Provides mistakes.
   */
  public static function mistakes(): array {
    return [
      ['https://example.org/site/a', 'not an address on this site'],
      ['https://example.com/other/a', 'not an address on this site'],
      ['www.example.org/a', 'not an address on this site'],
      ['mailto:a@example.com', 'not an address on this site'],
      ['/a, /b', 'a line of its own'],
      ['<script>', '&lt;script&gt;.*not a path'],
      ['^/node/[0-9]+$', 'not a path'],
      ['/a/../b', 'not a path'],
      ['?a=1', 'not a path'],
      ['/caf%E9', 'not a path'],
      ["/caf\xE9", 'not UTF-8'],
      ['/' . str_repeat('a', 255), '255 characters'],
    ];
  }

  /**
   * A list has a limit.
   */
  public function testLimit(): void {
    $this->assertNull($this->read(implode("\n", [...range(1, 200), 1]))->error);
    $this->assertStringContainsString('Line 201', (string) $this->read(implode("\n", range(1, 201)))->error);
  }

  /**
   * Only the star has a meaning.
   */
  public function testMatching(): void {
    $cases = [
      ['/a', '/a', TRUE], ['/a', '/a/b', FALSE], ['/a/*', '/a/b/c', TRUE], ['/a/*', '/a', FALSE], ['/*', '/', TRUE],
      ['/*/edit', '/node/1/edit', TRUE], ['/a*a', '/a', FALSE], ['/*b*b', '/ab', FALSE], ['/**b', '/ab', TRUE], ['/a.c', '/abc', FALSE],
      ['/' . str_repeat('*a', 100) . 'b', '/' . str_repeat('a', 5000), FALSE],
    ];
    foreach ($cases as [$pattern, $path, $expected]) {
      $this->assertSame($expected, PathPattern::matches($pattern, $path), "$pattern $path");
    }
  }

}
