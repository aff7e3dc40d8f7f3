<?php

declare(strict_types=1);

namespace Drupal\refreshless_block_test\Plugin\Block;

use Drupal\Core\Block\Attribute\Block;
use Drupal\Core\Block\BlockBase;
use Drupal\Core\StringTranslation\TranslatableMarkup;
use Drupal\Core\Url;

/**
 * Shows what a block can find out about its page.
 */
#[Block('refreshless_surroundings', new TranslatableMarkup('Surroundings'))]
final class SurroundingsBlock extends BlockBase {

  /**
   * {@inheritdoc}
   */
  public function build(): array {
    $facts = [
      'uri' => \Drupal::requestStack()->getMainRequest()->getRequestUri(),
      'route' => \Drupal::service('current_route_match')->getMasterRouteMatch()->getRouteName(),
      'front' => \Drupal::service('path.matcher')->isFrontPage(),
      'destination' => \Drupal::destination()->get(),
      'current' => Url::fromRoute('<current>')->toString(),
      'language' => \Drupal::languageManager()->getCurrentLanguage()->getId(),
      'theme' => \Drupal::theme()->getActiveTheme()->getName(),
      // phpcs:ignore
      'get' => $_GET,
    ];
    return ['#prefix' => '<p id="facts">', '#plain_text' => json_encode($facts), '#suffix' => '</p>', '#cache' => ['contexts' => ['url']]];
  }

}
