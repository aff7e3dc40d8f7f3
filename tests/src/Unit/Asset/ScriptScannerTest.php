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
    $this->assertSame(['one', 'two'], ScriptScanner::behaviors($source));
  }

  /**
   * A script lasts by naming what is ours, and not by a similar word.
   */
  #[DataProvider('sources')]
  public function testReasons(string $expected, string $source): void {
    $this->assertSame($expected, implode(' ', ScriptScanner::reasonsToLast($source)));
  }

  /**
   * Provides sources, with their reasons.
   */
  public static function sources(): array {
    return [
      ['names', 'addEventListener("refreshless:load", go)'],
      ['names', 'addEventListener(`refreshless:${name}`, go)'],
      ['names', '$(document).on("ready turbo:load.mine", go)'],
      ['names', 'Drupal.RefreshLess?.visit(url)'],
      ['names', 'const { RefreshLess } = Drupal'],
      ['names', 'Drupal.theme.refreshlessProgressBar = bar'],
      ['names', 'if (window.Turbo) go()'],
      ['names', 'Turbo.cache.clear()'],
      ['names', 'find("[data-refreshless-keep]")'],
      ['names', 'link.setAttribute("data-turbo", "false")'],
      ['names', 'element.dataset.turboPermanent = ""'],
      ['names', 'link.closest("turbo-frame")'],
      ['names', 'find(".refreshless-document-progress-bar")'],
      ['', 'on("turbolinks:load", go); find("[data-turbolinks-track]"); window.Turbolinks; e.dataset.turbolinks'],
      ['', '// Turbo-charged: turbocharge it with Turbo. Data-turbo-boost.'],
      ['', 'scales={turbo:load,Turbo:[1]};d3.interpolateTurbo(t);schemes.Turbo.map(f);"turbo"'],
      ['', 'fetch("/modules/refreshless/a.json"); "/sites/refreshless-demo/"; "/refreshless:8080"'],
      ['poller', '$.ajax({ url, global: false })'],
      ['poller', 'e.ajax({url:t,global:!1})'],
      ['poller', 'jQuery.get({ url, "global": false })'],
      ['', 'new Matcher({ global: false }); map.get(key)'],
      ['', '$.ajax({ url, global: true })'],
      "jQuery's own source" => ['', 'S.ajax({url:e,dataType:"script",cache:!0,async:!1,global:!1})'],
    ];
  }

  /**
   * Only a use of the global counts as naming Turbo.
   */
  public function testNamesTurbo(): void {
    foreach (['Turbo.fetch(url)', 'Turbo?.visit(url)', 'if (window.Turbo) go()', 'self["Turbo"]', 'const { Turbo } = window'] as $source) {
      $this->assertTrue(ScriptScanner::namesTurbo($source), $source);
    }
    foreach (['on("turbo:load", go)', '// Works with Turbo. Really.', 'schemes.Turbo.map(f)', 'window.Turbolinks'] as $source) {
      $this->assertFalse(ScriptScanner::namesTurbo($source), $source);
    }
  }

  /**
   * Assignments under shared objects are found, and comparisons are not.
   */
  public function testAssignments(): void {
    $source = 'window.a = self.b ||= 1; Drupal.x.c ??= 1; window["d"] = 1; $.fn.e=1; drupalSettings[key].f = 1; window[key] = 1;
      window.no == 1; window.no === 1; window.no += 1; my.window.no = 1; other.no = 1; window.a = 2;';
    $this->assertSame(['a', 'b', 'c', 'd', 'e', 'f'], ScriptScanner::assignments($source));
  }

}
