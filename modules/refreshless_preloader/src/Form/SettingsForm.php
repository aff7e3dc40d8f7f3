<?php

declare(strict_types=1);

namespace Drupal\refreshless_preloader\Form;

use Drupal\Core\Form\ConfigFormBase;
use Drupal\Core\Form\ConfigTarget;
use Drupal\Core\Form\FormStateInterface;
use Drupal\Core\Form\RedundantEditableConfigNamesTrait;

/**
 * Chooses which links are preloaded, and how many.
 *
 * @internal
 */
final class SettingsForm extends ConfigFormBase {

  use RedundantEditableConfigNamesTrait;

  /**
   * {@inheritdoc}
   */
  public function getFormId(): string {
    return 'refreshless_preloader_settings';
  }

  /**
   * {@inheritdoc}
   *
   * @param array<string, mixed> $form
   *   The form so far.
   * @param \Drupal\Core\Form\FormStateInterface $form_state
   *   Its state.
   *
   * @return array<string, mixed>
   *   The form.
   */
  public function buildForm(array $form, FormStateInterface $form_state): array {
    $form['selectors'] = [
      '#type' => 'textarea',
      '#title' => $this->t('Further links to preload'),
      '#description' => $this->t('CSS selectors of links or their containers, one on each line, up to 50. Links marked <code>data-refreshless-lazy-preload</code> are always preloaded.'),
      '#config_target' => new ConfigTarget('refreshless_preloader.settings', 'selectors', self::class . '::joinLines', self::class . '::splitLines'),
    ];
    $form['budget'] = [
      '#type' => 'number',
      '#title' => $this->t('Links to preload on each page, at most'),
      '#min' => 1,
      '#max' => 10,
      '#required' => TRUE,
      '#config_target' => 'refreshless_preloader.settings:budget',
    ];
    return parent::buildForm($form, $form_state);
  }

  /**
   * Turns the selectors into text.
   *
   * @param list<string> $lines
   *   The selectors.
   */
  public static function joinLines(array $lines): string {
    return implode("\n", $lines);
  }

  /**
   * Turns text into selectors.
   *
   * @return list<string>
   *   The lines that are not blank, without the space around them.
   */
  public static function splitLines(string $text): array {
    return preg_split('/[\s\x{FEFF}]*[\r\n][\s\x{FEFF}]*/u', "\n$text\n", flags: PREG_SPLIT_NO_EMPTY) ?: [];
  }

}
