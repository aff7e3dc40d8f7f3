<?php

declare(strict_types=1);

namespace Drupal\refreshless\Hook;

use Drupal\Core\Hook\Attribute\Hook;
use Drupal\Core\StringTranslation\StringTranslationTrait;

/**
 * Hooks for the Help module.
 *
 * @internal
 */
final class HelpHooks {

  use StringTranslationTrait;

  /**
   * Implements hook_help().
   */
  #[Hook('help')]
  public function help(string $routeName): ?string {
    if ($routeName !== 'help.page.refreshless') {
      return NULL;
    }
    return '<h2>' . $this->t('About') . '</h2><p>' . $this->t('RefreshLess makes links and forms lead to the next page without a full page load. Where it cannot give the same page, it lets the browser load it. For more, see the <a href=":docs">online documentation for the RefreshLess module</a>.', [':docs' => 'https://www.drupal.org/project/refreshless']) . '</p>';
  }

}
