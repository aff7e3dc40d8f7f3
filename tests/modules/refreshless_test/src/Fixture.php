<?php

declare(strict_types=1);

namespace Drupal\refreshless_test;

use Drupal\Core\Site\Settings;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpKernel\Exception\NotFoundHttpException;

/**
 * Reads the description that a browser test has written for a request.
 */
final class Fixture {

  /**
   * Returns the description; for a POST, its `post` part if it has one.
   */
  public static function of(Request $request): array {
    $file = 'private://fixtures/' . $request->attributes->get('id') . '.json';
    $fixture = is_file($file) ? json_decode(file_get_contents($file), TRUE) : throw new NotFoundHttpException();
    return $request->isMethod('POST') ? $fixture['post'] ?? $fixture : $fixture;
  }

  /**
   * Returns the path of a file that is there only during the present test.
   */
  public static function fileOfTest(string $name): string {
    return Settings::get('file_private_path') . "/for-this-test/$name";
  }

}
