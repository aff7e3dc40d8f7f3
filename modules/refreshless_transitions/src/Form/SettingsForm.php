<?php

declare(strict_types=1);

namespace Drupal\refreshless_transitions\Form;

use Drupal\Core\Form\ConfigFormBase;
use Drupal\Core\Form\FormStateInterface;
use Drupal\Core\Form\RedundantEditableConfigNamesTrait;

/**
 * Chooses the kind of transition.
 *
 * @internal
 */
final class SettingsForm extends ConfigFormBase {

  use RedundantEditableConfigNamesTrait;

  /**
   * {@inheritdoc}
   */
  public function getFormId(): string {
    return 'refreshless_transitions_settings';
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
    $form['method'] = [
      '#type' => 'radios',
      '#title' => $this->t('Transition'),
      '#options' => [
        'fade' => $this->t('Fade out while the next page is fetched, then fade in'),
        'view_transition' => $this->t('View transition: a cross-fade, which the theme can restyle'),
      ],
      '#description' => $this->t('Visitors who prefer reduced motion see neither.'),
      '#config_target' => 'refreshless_transitions.settings:method',
    ];
    return parent::buildForm($form, $form_state);
  }

}
