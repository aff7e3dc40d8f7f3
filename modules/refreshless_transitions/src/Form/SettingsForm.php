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
      '#title' => $this->t('How one page gives way to the next'),
      '#options' => [
        'fade' => $this->t('Fade out, then in'),
        'view_transition' => $this->t('Cross-fade'),
      ],
      'fade' => ['#description' => $this->t('The page fades out at the click, and the window is blank until the next one arrives.')],
      'view_transition' => ['#description' => $this->t('The page stays until the next one arrives, and then blends into it. This uses the browser’s view transitions, which a theme can restyle. Older browsers fade out and in.')],
      '#description' => $this->t('Visitors whose device is set to reduce motion see no animation.'),
      '#config_target' => 'refreshless_transitions.settings:method',
    ];
    return parent::buildForm($form, $form_state);
  }

}
