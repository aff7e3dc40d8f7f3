<?php

declare(strict_types=1);

namespace Drupal\refreshless_examples;

use Drupal\Core\Form\FormBase;
use Drupal\Core\Form\FormStateInterface;

/**
 * An ordinary form, which knows nothing of frames.
 */
final class SubscribeForm extends FormBase {

  /**
   * {@inheritdoc}
   */
  public function getFormId(): string {
    return 'refreshless_examples_subscribe';
  }

  /**
   * {@inheritdoc}
   */
  public function buildForm(array $form, FormStateInterface $form_state): array {
    $form['mail'] = ['#type' => 'email', '#title' => $this->t('Email address'), '#required' => TRUE];
    $form['actions'] = ['#type' => 'actions', 'submit' => ['#type' => 'submit', '#value' => $this->t('Subscribe')]];
    // So that it is the server that finds a mistake.
    $form['#attributes']['novalidate'] = TRUE;
    return $form;
  }

  /**
   * {@inheritdoc}
   */
  public function submitForm(array &$form, FormStateInterface $form_state): void {
    $this->messenger()->addStatus($this->t('Thank you, @mail.', ['@mail' => $form_state->getValue('mail')]));
    $form_state->setRedirect('<front>');
  }

}
