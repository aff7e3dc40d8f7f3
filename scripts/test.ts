import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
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

/** These need one core each, so the lanes run side by side, before the rest. */
const lanes = [
  ['build', 'prettier', 'eslint', 'tsc', 'jest'],
  ['phpcs', 'phpstan', 'phpunit'],
];

/** Runs a check in a process of its own, and prints its output in one piece. */
async function runAside(name: string): Promise<boolean> {
  const child = spawn(process.execPath, [
    ...process.execArgv,
    fileURLToPath(import.meta.url),
    name,
  ]);
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (chunk: string) => (output += chunk));
  const [code] = (await once(child, 'close')) as [number | null];
  process.stdout.write(output);
  return code === 0;
}

await main(async () => {
  // `npm test -- <check> <its arguments>` runs one check.
  const [only, ...args] = process.argv.slice(2);
  if (only && !Object.hasOwn(checks, only)) {
    throw new SetupError(
      `There is no check "${only}". Choose from: ${Object.keys(checks).join(', ')}.`,
    );
  }

  const failed: string[] = [];
  if (!only) {
    console.log(`Running ${lanes.flat().join(', ')}. The first run installs Drupal too…`);
    await Promise.all(
      lanes.map(async (lane) => {
        for (const name of lane) if (!(await runAside(name))) failed.push(name);
      }),
    );
  }
  for (const [name, check] of Object.entries(checks)) {
    if (only ? name !== only : lanes.flat().includes(name)) continue;
    if (!(await step(`\nRunning ${name}`, () => check(args)))) failed.push(name);
  }
  if (failed.length) throw new SetupError(`\nFailed: ${failed.join(', ')}`);
  if (!only) console.log('\nAll checks passed.');
});
