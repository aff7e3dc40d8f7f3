<?php

declare(strict_types=1);

namespace Drupal\refreshless_block_test\Plugin\Block;

use Drupal\Core\Block\Attribute\Block;
use Drupal\Core\Block\BlockBase;
use Drupal\Core\StringTranslation\TranslatableMarkup;
use Drupal\refreshless_block_test\GreetingForm;

/**
 * Shows a form.
 */
#[Block('refreshless_greeting', new TranslatableMarkup('Greeting'))]
final class GreetingBlock extends BlockBase {

  /**
   * {@inheritdoc}
   */
  public function build(): array {
    return \Drupal::formBuilder()->getForm(GreetingForm::class);
  }

}
