<?php

declare(strict_types=1);

namespace Drupal\refreshless_examples;

use Drupal\Core\DependencyInjection\AutowireTrait;
use Drupal\Core\Form\FormBase;
use Drupal\Core\Form\FormStateInterface;
use Drupal\refreshless\Service\RequestWrapperFactoryInterface;
use Drupal\refreshless\Stream\StreamResponse;

/**
 * Adds a note to a list, with a stream where the request accepts one.
 */
final class NotesForm extends FormBase {

  use AutowireTrait;

  public function __construct(
    protected RequestWrapperFactoryInterface $requestWrappers,
  ) {}

  /**
   * {@inheritdoc}
   */
  public function getFormId(): string {
    return 'refreshless_examples_notes';
  }

  /**
   * {@inheritdoc}
   */
  public function buildForm(array $form, FormStateInterface $form_state): array {
    $form['notes'] = ['#type' => 'container', '#attributes' => ['id' => 'notes'], '#cache' => ['max-age' => 0]];
    foreach ($this->getRequest()->getSession()->get('notes', []) as $note) {
      $form['notes'][] = $this->buildNote($note);
    }
    $form['note'] = ['#type' => 'textfield', '#title' => $this->t('Note'), '#required' => TRUE];
    $form['submit'] = ['#type' => 'submit', '#value' => $this->t('Add')];
    return $form;
  }

  /**
   * {@inheritdoc}
   */
  public function submitForm(array &$form, FormStateInterface $form_state): void {
    $note = $form_state->getValue('note');
    $session = $this->getRequest()->getSession();
    $session->set('notes', [...$session->get('notes', []), $note]);

    if ($this->requestWrappers->fromRequest()->acceptsStream()) {
      $form_state->setResponse((new StreamResponse())->append('notes', $this->buildNote($note)));
    }
  }

  /**
   * Builds a note.
   */
  private function buildNote(string $note): array {
    return ['#type' => 'inline_template', '#template' => '<p>{{ note }}</p>', '#context' => ['note' => $note]];
  }

}
