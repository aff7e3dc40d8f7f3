<?php

declare(strict_types=1);

namespace Drupal\Tests\refreshless\Kernel\Message;

use Drupal\Core\Render\Markup;
use Drupal\Core\Session\UserSession;
use Drupal\KernelTests\KernelTestBase;
use Drupal\refreshless\Message\MessageReceipts;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\RunTestsInSeparateProcesses;

/**
 * Tests receipts for messages.
 */
#[Group('refreshless')]
#[RunTestsInSeparateProcesses]
final class MessageReceiptsTest extends KernelTestBase {

  /**
   * {@inheritdoc}
   */
  protected static $modules = ['system', 'refreshless'];

  /**
   * A receipt works once, for its own user, and keeps text apart from markup.
   */
  public function testRedeem(): void {
    $receipts = $this->container->get(MessageReceipts::class);
    $messenger = $this->container->get('messenger');
    $account = $this->container->get('current_user');
    $messages = ['status' => ['<b>Text</b>'], 'error' => [Markup::create('<b>Markup</b>')]];

    $account->setAccount(new UserSession(['uid' => 2]));
    $receipt = $receipts->issue($messages);
    $account->setAccount(new UserSession(['uid' => 3]));
    $receipts->redeem($receipt);
    $this->assertSame([], $messenger->all());

    $account->setAccount(new UserSession(['uid' => 2]));
    $receipts->redeem(str_repeat('é', 500));
    $receipts->redeem($receipt);
    $redeemed = $messenger->deleteAll();
    $this->assertEquals($messages, $redeemed);
    $this->assertIsString($redeemed['status'][0]);
    $this->assertInstanceOf(Markup::class, $redeemed['error'][0]);
    $receipts->redeem($receipt);
    $this->assertSame([], $messenger->all());
  }

}
