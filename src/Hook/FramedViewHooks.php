<?php

declare(strict_types=1);

namespace Drupal\refreshless\Hook;

use Drupal\Component\Utility\Html;
use Drupal\Core\Config\Entity\ThirdPartySettingsInterface;
use Drupal\Core\Form\FormStateInterface;
use Drupal\Core\Hook\Attribute\Hook;
use Drupal\Core\StringTranslation\StringTranslationTrait;
use Drupal\refreshless\Asset\OwnLibrary;
use Drupal\views\ViewExecutable;

/**
 * Hooks that keep a view's pager and exposed filters in a frame.
 *
 * The choice is stored as a third-party setting, because a display extender would
 * be written into every view that is saved.
 *
 * @internal
 */
final class FramedViewHooks {

  use StringTranslationTrait;

  /**
   * Implements hook_form_FORM_ID_alter() for views_ui_edit_display_form.
   *
   * @param array<string, mixed> $form
   *   The form.
   * @param \Drupal\Core\Form\FormStateInterface $form_state
   *   Its state.
   */
  #[Hook('form_views_ui_edit_display_form_alter')]
  public function offerSetting(array &$form, FormStateInterface $form_state): void {
    if ($form_state->get('section') !== 'use_ajax') {
      return;
    }
    $form['options']['refreshless_frame'] = [
      '#type' => 'checkbox',
      '#title' => $this->t('Keep the pager and exposed filters in a frame'),
      '#description' => $this->t('For this display. They then update only the view, and the address follows. Turn AJAX off for this to take effect.'),
      '#default_value' => in_array($form_state->get('display_id'), self::framedDisplays($form_state->get('view')), TRUE),
    ];
    array_unshift($form['actions']['submit']['#submit'], [self::class, 'saveSetting']);
  }

  /**
   * Copies the setting to the view that is being edited.
   *
   * @param array<string, mixed> $form
   *   The form.
   * @param \Drupal\Core\Form\FormStateInterface $formState
   *   Its state.
   */
  public static function saveSetting(array $form, FormStateInterface $formState): void {
    $view = $formState->get('view');
    $display = $formState->get('display_id');
    $others = array_diff(self::framedDisplays($view), [$display]);
    $framed = [...$others, ...$formState->getValue('refreshless_frame') ? [$display] : []];
    if ($framed) {
      $view->setThirdPartySetting('refreshless', 'framed_displays', $framed);
    }
    else {
      $view->unsetThirdPartySetting('refreshless', 'framed_displays');
    }
  }

  /**
   * Implements hook_views_post_render().
   *
   * @param \Drupal\views\ViewExecutable $view
   *   The view.
   * @param array<string, mixed> $output
   *   Its render array.
   */
  #[Hook('views_post_render')]
  public function wrap(ViewExecutable $view, array &$output): void {
    $isFramed = in_array($view->current_display, self::framedDisplays($view->storage), TRUE);
    if (!$isFramed || !empty($view->live_preview) || !$view->getDisplay()->usesAJAX()) {
      return;
    }
    $output['#theme_wrappers']['refreshless_frame']['#attributes'] = [
      'id' => Html::cleanCssIdentifier("refreshless-view-{$view->id()}-$view->current_display"),
      'target' => '_top',
      'data-turbo-action' => 'advance',
      'data-refreshless-view' => TRUE,
    ];
    $output['#attached']['library'] = [...$output['#attached']['library'] ?? [], OwnLibrary::Partials->value, 'refreshless/view_frame'];
  }

  /**
   * Returns the IDs of the displays that a view keeps in a frame.
   *
   * @return list<string>
   *   The IDs.
   */
  private static function framedDisplays(ThirdPartySettingsInterface $view): array {
    return $view->getThirdPartySetting('refreshless', 'framed_displays', []);
  }

}
