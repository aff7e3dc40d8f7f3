<?php

declare(strict_types=1);

namespace Drupal\refreshless_test\Hook;

use Drupal\Core\Hook\Attribute\Hook;
use Drupal\refreshless_test\Fixture;

/**
 * Applies the parts of a fixture that lie outside its content.
 */
final class FixtureHooks {

  /**
   * Implements hook_library_info_build().
   */
  #[Hook('library_info_build')]
  public function addWrittenLibraries(): array {
    $libraries = [];
    foreach (glob(Fixture::fileOfTest('*.json')) as $file) {
      $libraries[basename($file, '.json')] = json_decode(file_get_contents($file), TRUE);
    }
    return $libraries;
  }

  /**
   * Implements hook_library_info_alter().
   */
  #[Hook('library_info_alter')]
  public function declareRerun(array &$libraries, string $extension): void {
    if ($extension === 'refreshless_test') {
      $libraries['altered']['refreshless']['rerun'] = TRUE;
    }
  }

  /**
   * Implements hook_page_attachments().
   */
  #[Hook('page_attachments')]
  public function attachEverywhere(array &$attachments): void {
    $file = Fixture::fileOfTest('everywhere');
    if (is_file($file)) {
      $attachments['#attached']['library'][] = file_get_contents($file);
    }
  }

  /**
   * Implements hook_preprocess_HOOK() for html.
   */
  #[Hook('preprocess_html')]
  public function setAttributes(array &$variables): void {
    $request = \Drupal::request();
    if ($request->attributes->get('_refreshless_test_fixture')) {
      $fixture = Fixture::of($request);
      foreach ($fixture['rootAttributes'] ?? [] as $name => $value) {
        $variables['html_attributes'][$name] = $value;
      }
      foreach ($fixture['bodyAttributes'] ?? [] as $name => $value) {
        $variables['attributes'][$name] = $value;
      }
    }
  }

}
