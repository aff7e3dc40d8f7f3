import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { phpcs, phpstan, phpunit } from './checks/php.ts';
import { checkout } from './support/paths.ts';
import { main, passes, SetupError, step } from './support/process.ts';

type Check = (args: string[]) => Promise<boolean>;

function tool(name: string, ...fixed: string[]): Check {
  return (args) =>
    passes(join(checkout, 'node_modules/.bin', name), [...fixed, ...args], { cwd: checkout });
}

async function checkTypes(): Promise<boolean> {
  const submodules = readdirSync(join(checkout, 'modules')).map((name) => `modules/${name}`);
  let passed = true;
  for (const project of ['.', 'js', 'scripts/bench/page', 'tests/types', ...submodules]) {
    if (existsSync(join(checkout, project, 'tsconfig.json')))
      passed = (await tool('tsc', '-p', project)([])) && passed;
  }
  return passed;
}

const checks: Record<string, Check> = {
  build: tool('tsx', 'scripts/build.ts', '--check'),
  prettier: tool('prettier', '--check', '.'),
  eslint: tool('eslint', '--max-warnings=0'),
  tsc: checkTypes,
  phpcs,
  phpstan,
  jest: tool('jest'),
  phpunit,
  browser: tool('playwright', 'test'),
};

await main(async () => {
  // `npm test -- <check> <its arguments>` runs one check.
  const [only, ...args] = process.argv.slice(2);
  if (only && !Object.hasOwn(checks, only)) {
    throw new SetupError(
      `There is no check "${only}". Choose from: ${Object.keys(checks).join(', ')}.`,
    );
  }

  const failed: string[] = [];
  for (const [name, check] of Object.entries(checks)) {
    if (only && name !== only) continue;
    if (!(await step(`\nRunning ${name}`, () => check(args)))) failed.push(name);
  }
  if (failed.length) throw new SetupError(`\nFailed: ${failed.join(', ')}`);
  console.log('\nAll checks passed.');
});
