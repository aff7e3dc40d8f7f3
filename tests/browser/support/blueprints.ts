import type { Blueprint } from '../../../scripts/site/prepare.ts';

const member = `
  \\Drupal\\user\\Entity\\User::create(['name' => 'member', 'pass' => 'secret', 'mail' => 'member@example.com', 'status' => 1])->save();`;

const users = `${member}
  foreach (['editor' => 'content_editor', 'colleague' => 'content_editor'] as $name => $role) {
    \\Drupal\\user\\Entity\\User::create(['name' => $name, 'pass' => 'secret', 'mail' => "$name@example.com", 'status' => 1, 'roles' => [$role]])->save();
  }`;

const ours = ['refreshless', 'refreshless_api_test'];

export const blueprints = {
  umami: { profile: 'demo_umami', modules: ['refreshless_test', ...ours], setup: member },
  standard: { profile: 'standard', modules: ['refreshless_test', ...ours], setup: users },
  /** What a plain browser does is measured here. */
  'standard-off': { profile: 'standard', modules: ['refreshless_test'], setup: users },
} satisfies Record<string, Blueprint>;

export type SiteName = keyof typeof blueprints;
