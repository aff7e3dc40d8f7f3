<?php

declare(strict_types=1);

namespace Drupal\refreshless_examples;

use Drupal\Core\Controller\ControllerBase;
use Drupal\Core\Url;

/**
 * The pages of the examples in the docs.
 */
final class ExamplesController extends ControllerBase {

  /**
   * Links to the examples.
   */
  public function overview(): array {
    return [
      'frame' => ['#type' => 'inline_template', '#template' => "{% include '@refreshless_examples/frame.html.twig' %}"],
      'links' => [
        '#theme' => 'links',
        '#links' => [
          [
            'title' => $this->t('Subscribe, in a modal'),
            'url' => Url::fromRoute('refreshless_examples.subscribe'),
            'attributes' => ['class' => ['use-ajax'], 'data-dialog-type' => 'modal'],
          ],
          ['title' => $this->t('Notes, added by a stream'), 'url' => Url::fromRoute('refreshless_examples.notes')],
          ['title' => $this->t('A clock that morphs'), 'url' => Url::fromRoute('refreshless_examples.clock')],
        ],
        '#attached' => ['library' => ['core/drupal.dialog.ajax']],
      ],
    ];
  }

  /**
   * Supplies the overview's frame.
   */
  public function hours(): array {
    return [
      '#type' => 'refreshless_frame',
      '#id' => 'opening-hours',
      'hours' => ['#markup' => $this->t('Open every day until 22:00.')],
    ];
  }

  /**
   * Shows a form that stays in its frame until it succeeds.
   */
  public function subscribe(): array {
    return [
      '#type' => 'refreshless_frame',
      '#id' => 'subscribe',
      '#break_out' => TRUE,
      'form' => $this->formBuilder()->getForm(SubscribeForm::class),
    ];
  }

  /**
   * Shows a page whose link refreshes it in place.
   */
  public function clock(): array {
    return [
      '#type' => 'inline_template',
      '#template' => '<p><time>{{ "now"|date("H:i:s.v") }}</time></p><p><input aria-label="Scratch pad"></p><p><a href="{{ path("<current>") }}">Refresh</a></p>',
      '#cache' => ['max-age' => 0],
    ];
  }

}
