<?php

declare(strict_types=1);

namespace Drupal\refreshless_effects_test;

use Drupal\Core\Security\Attribute\TrustedCallback;
use Drupal\node\Entity\Node;
use Drupal\taxonomy\Entity\Term;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpFoundation\Request;

/**
 * Changes that a page can make, and how often each has been made.
 */
final class Effects {

  /**
   * Makes a change.
   */
  public static function cause(string $effect): void {
    $count = self::count($effect, \Drupal::request()) + 1;
    match ($effect) {
      'cookie' => user_cookie_save(['seen' => (string) $count]),
      'header' => header("Set-Cookie: seen=$count; path=/", FALSE),
      'global' => $_SESSION['seen'] = $count,
      'session' => \Drupal::request()->getSession()->set('seen', $count),
      'state' => \Drupal::state()->set('seen', $count),
      'mark' => \Drupal::service('user.data')->set('refreshless_effects_test', 1, 'seen', $count),
      'tempstore' => \Drupal::service('tempstore.shared')->get('effects', 1)->set('seen', $count),
      'entity' => Term::create(['vid' => 'tags', 'name' => 'Seen'])->save(),
      'swallowed' => self::markWhateverHappens($count),
      'template' => \Drupal::service('twig')->renderInline('{% for mark in marks %}{% endfor %}', ['marks' => self::markWhenRead($count)]),
      'mail' => self::mail($count),
      'log' => \Drupal::logger('effects')->info('Seen.'),
      default => NULL,
    };
  }

  /**
   * Tells how often each change has been made, and how many errors were logged.
   */
  public function counts(Request $request): JsonResponse {
    $errors = \Drupal::database()->query('SELECT message FROM {watchdog} WHERE severity <= 4 AND type <> :type', [':type' => 'page not found'])->fetchCol();
    return new JsonResponse(['count' => self::count($request->query->getString('of'), $request), 'errors' => $errors]);
  }

  /**
   * Builds a node, for BigPipe to stream once there is a fixture of some name.
   */
  #[TrustedCallback]
  public static function streamed(int $id, string $waitFor): array {
    for ($waited = 0; $waited < 3000 && !is_file('private://fixtures/' . basename($waitFor) . '.json'); $waited++) {
      usleep(10_000);
    }
    return \Drupal::entityTypeManager()->getViewBuilder('node')->view(Node::load($id), 'teaser');
  }

  /**
   * Tells how often a change has been made.
   */
  private static function count(string $effect, Request $request): int {
    return (int) match ($effect) {
      'cookie' => $request->cookies->get('Drupal_visitor_seen'),
      'header' => $request->cookies->get('seen'),
      'global' => $_SESSION['seen'] ?? 0,
      'session' => $request->getSession()->get('seen'),
      'state' => \Drupal::state()->get('seen'),
      'mark', 'swallowed', 'template' => \Drupal::service('user.data')->get('refreshless_effects_test', 1, $effect === 'mark' ? 'seen' : $effect),
      'tempstore' => \Drupal::service('tempstore.shared')->get('effects', 1)->get('seen'),
      'entity' => \Drupal::entityQuery('taxonomy_term')->accessCheck(FALSE)->condition('name', 'Seen')->count()->execute(),
      'mail' => is_file(self::outbox()) ? file_get_contents(self::outbox()) : 0,
      default => 0,
    };
  }

  /**
   * Stores a mark, as code does that catches everything.
   */
  private static function markWhateverHappens(int $count): void {
    try {
      \Drupal::service('user.data')->set('refreshless_effects_test', 1, 'swallowed', $count);
    }
    catch (\Throwable) {
      return;
    }
  }

  /**
   * Stores a mark when a template reads the result.
   */
  private static function markWhenRead(int $count): \Generator {
    yield \Drupal::service('user.data')->set('refreshless_effects_test', 1, 'template', $count);
  }

  /**
   * Has a mail made, and counts it outside the database.
   */
  private static function mail(int $count): void {
    \Drupal::service('plugin.manager.mail')->mail('refreshless_effects_test', 'seen', 'nobody@example.com', 'en');
    file_put_contents(self::outbox(), (string) $count);
  }

  /**
   * Returns the file that counts mails. Each test's database has its own.
   */
  private static function outbox(): string {
    return 'private://fixtures/outbox' . basename(\Drupal::database()->getConnectionOptions()['database']);
  }

}
