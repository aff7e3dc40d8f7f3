<?php

/**
 * @file
 * Settings of the site on MariaDB, whose file "database" holds the connection.
 */

declare(strict_types=1);

require __DIR__ . '/common.settings.php';

$databases['default']['default'] = [
  'driver' => 'mysql',
  'namespace' => 'Drupal\mysql\Driver\Database\mysql',
  'autoload' => 'core/modules/mysql/src/Driver/Database/mysql/',
  'isolation_level' => 'READ COMMITTED',
] + json_decode((string) file_get_contents(__DIR__ . '/database'), TRUE);
